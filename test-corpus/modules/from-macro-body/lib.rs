#[macro_use]
mod definitions;
mod caller;
