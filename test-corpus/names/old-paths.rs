//@ deps: rstest-0.29
//@ edition: 2015
extern crate rstest as framework;

mod prelude {
    pub use framework::rstest as table;
}
mod user {
    use prelude::table;

    #[table]
    fn by_root_relative_import() {}

    #[::prelude::table]
    fn by_global_path() {}
}
