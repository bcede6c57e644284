//@ deps: declarative
use duplicate::{duplicate_item, substitute, substitute_item};

#[substitute_item(name [renamed]; pair(x) [(x, x)])]
#[test]
fn name() {
    assert_eq!(pair([1]), (1, 1));
}

substitute! {
    [kind [u8];]
    mod kept {
        #[test]
        fn inline() {
            let _: kind = 1;
        }
    }
}

#[duplicate_item(name value; [one] [1]; [two] [2])]
#[test]
fn name() {
    substitute! { [double [value * 2]] assert_eq!(double, 2); }
}
