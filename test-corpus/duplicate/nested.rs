//@ deps: declarative declarative-older declarative-oldest
use duplicate::duplicate_item;

#[duplicate_item(
    name value;
    duplicate! {
        [inner number; [one] [1]; [two] [2]]
        [inner] [number];
    }
    [three] [3];
)]
#[test]
fn name() {
    assert!(value < 3);
}

#[duplicate_item(module outer; [low] [1]; [high] [2])]
mod module {
    duplicate! {
        [name inner; [is_one] [1]; [is_two] [2]]
        #[test]
        fn name() {
            assert_eq!(outer, inner);
        }
    }
}
