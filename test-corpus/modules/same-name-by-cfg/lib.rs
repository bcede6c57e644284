#[cfg(not(test))]
#[path = "absent.rs"]
mod backend;
#[cfg(test)]
#[macro_use]
mod backend;

make!(from_the_live_one);
