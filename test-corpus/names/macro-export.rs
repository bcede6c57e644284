//@ edition: 2015 2021
make!(above_the_definition);
mod user {
    crate::make!(by_path);
    super::from_body!(exported_from_a_function);
    use crate::make as imported;
    imported!(by_import);
}
mod deep {
    #[macro_export]
    macro_rules! make { ($name:ident) => { #[test] fn $name() {} }; }
}
fn holder() {
    #[macro_export]
    macro_rules! from_body { ($name:ident) => { #[test] fn $name() {} }; }
}
