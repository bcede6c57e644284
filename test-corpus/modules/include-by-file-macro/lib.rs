mod by_file {
    include!(concat!(file!(), ".inc"));
}
mod by_module_path {
    include!(concat!(env!("CARGO_PKG_NAME", "cargo sets it"), ".rs",));
}
