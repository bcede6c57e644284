//@ deps: declarative-oldest
#[duplicate::duplicate_item(kind; [u8]; [u16])]
mod checks {} //~ gap
