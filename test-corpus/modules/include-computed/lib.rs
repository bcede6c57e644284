//@ env: SUITE=named
macro_rules! suite {
    ($name:ident) => {
        mod $name {
            include!(concat!("suites/", stringify!($name), ".rs"));
        }
    };
}

mod by_manifest_dir {
    include!(concat!(env!("CARGO_MANIFEST_DIR"), "/suites/named.rs"));
}
mod by_variable {
    include!(concat!("suites/", env!("SUITE"), ".rs"));
}
mod by_number {
    include!(concat!("suites/v", 2, '.', "rs"));
}
suite!(named);
