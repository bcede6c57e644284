macro_rules! plain {
    () => {
        fn not_a_test() {}
    };
}

#[test]
plain!();
#[test]
fn real() {}
