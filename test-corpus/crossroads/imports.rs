//@ deps: crossroads-0.1
//@ edition: 2015 2021
#[macro_use]
extern crate crossroads as forks;

#[crossroads]
#[test]
fn by_macro_use() { match fork!() { a => {}, b => {} } }

mod renamed {
    use forks::crossroads as paths;

    #[paths]
    #[test]
    fn by_alias() { match fork!() { a => {}, b => {} } }
}

mod globbed {
    use forks::*;

    #[cfg_attr(test, crossroads, test)]
    fn by_glob() { match fork!() { a => {}, b => {} } }
}
