//@ deps: known-attributes
//@ names-only: a derive stays as it is written
use ts_rs::TS;

#[derive(TS)]
#[ts(export)]
struct UserCard {
    id: u8,
}

#[derive(Clone, ts_rs::TS)]
#[ts(rename = "Kind")]
#[cfg_attr(test, ts(export_to = "kinds/", export))]
enum HTTPKind {
    Get,
}

#[derive(TS)]
#[ts(export_to = "kept/")]
struct NotExported;

mod nested {
    #[derive(ts_rs::TS)]
    #[ts(export)]
    struct r#Wrapper<T>(T);
}
