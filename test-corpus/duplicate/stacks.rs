//@ deps: declarative
use duplicate::{duplicate, duplicate_item};

#[duplicate_item(kind; [u8]; [u16])]
mod sizes {
    #[super::duplicate_item(name factor; [once] [1]; [twice] [2])]
    #[test_case::test_case(1)]
    #[test_case::test_case(2)]
    fn name(n: kind) {
        assert!(n * factor < 4);
    }
}

#[duplicate_item(name; [first]; [second])]
#[tokio::test]
async fn name() {}

duplicate! {
    [kind; [u8]; [i8]]
    paste::paste! {
        #[test]
        fn [<pasted_ kind>]() {}
    }
}

macro_rules! captured {
    ($name:ident, $value:expr) => {
        #[duplicate_item(name value; [$name] [$value])]
        #[test]
        fn name() {
            assert_eq!(value * 2, 5);
        }
    };
}
captured!(loses_its_grouping, 1 + 2);
