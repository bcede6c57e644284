#[macro_use]
mod definitions;
mod user;
