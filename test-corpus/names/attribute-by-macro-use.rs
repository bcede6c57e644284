//@ deps: rstest-0.29
//@ edition: 2018 2021
mod above {
    #[rstest]
    #[case(1)]
    fn found(#[case] n: u8) {}
}

#[cfg(test)]
#[macro_use]
extern crate rstest;
