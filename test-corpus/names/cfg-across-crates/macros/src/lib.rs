#[macro_export]
macro_rules! in_body {
    () => {
        #[cfg(feature = "mine")]
        #[test]
        fn callers_feature() {}
        #[cfg(feature = "theirs")]
        #[test]
        fn definers_feature() {}
    };
}
#[cfg(all(feature = "theirs", not(test)))]
#[macro_export]
macro_rules! on_definition { () => { #[test] fn as_a_dependency() {} }; }
#[cfg(test)]
#[macro_export]
macro_rules! on_definition { () => { #[test] fn under_test() {} }; }
