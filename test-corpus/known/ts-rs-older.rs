//@ deps: known-attributes-older
//@ names-only: a derive stays as it is written
#[derive(ts_rs::TS)]
#[ts(export, rename = "Kind")]
enum HTTPKind {
    Get,
}

#[derive(ts_rs::TS)]
#[ts(export)]
struct UserCard {
    id: u8,
}
