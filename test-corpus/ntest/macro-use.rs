//@ deps: ntest-0.10
//@ edition: 2015 2018 2024
#[macro_use]
extern crate ntest;

mod tests {
    #[test_case(1)]
    #[test_case(2)]
    #[timeout(1000)]
    fn everywhere(_n: u8) {}
}
