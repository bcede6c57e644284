#[macro_use]
extern crate core_of_tool;

#[path = "../shared/suite.rs"]
mod suite;
