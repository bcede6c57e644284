#[cfg_attr(test, test)]
fn yields_test() {}
#[cfg_attr(not(test), test)]
fn yields_no_test() {}
#[cfg_attr(all(), test, ignore = "both", should_panic,)]
fn yields_several() {}
#[cfg_attr(all(),)]
#[test]
fn yields_nothing() {}
#[cfg_attr(all(), cfg_attr(test, cfg_attr(true, test), cfg_attr(false, ignore)))]
fn nested() {}
#[test]
#[cfg_attr(all(), cfg(any()))]
fn yields_false_cfg() {}
#[test]
#[cfg_attr(any(), cfg(any()))]
fn withholds_false_cfg() {}
mod inner {
    #![cfg_attr(test, cfg(any()))]
    #[test]
    fn lost() {}
}
