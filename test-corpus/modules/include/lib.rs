include!("inc/one.rs");

mod inline {
    include!("inc/two.rs");
}
mod a;
