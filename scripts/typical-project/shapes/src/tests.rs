use super::*;
use rstest::{fixture, rstest};
use std::collections::HashMap;
use test_case::test_case;

macro_rules! areas {
    ($($(#[$meta:meta])* $name:ident: $side:expr => $area:literal),* $(,)?) => {
        $(
            $(#[$meta])*
            #[test]
            fn $name() {
                let square = $crate::Square($side);
                assert_eq!(square.area(), $area, "{}", stringify!($name));
            }
        )*
    };
}

areas! {
    unit: 1 => 1.0,
    #[ignore = "slow"]
    large: 10 * 10 => 10000.0,
}

#[fixture]
fn sides() -> Vec<u32> {
    vec![1, 2]
}

#[rstest]
#[case::small(Square(1), "1")]
#[should_panic]
#[case(Square(-2), "")]
fn prints(sides: Vec<u32>, #[case] square: Square<i32>, #[case] text: &str, #[values(1, 2)] scale: u8) {
    // A comment stays.
    assert!(format!("{square:?}").contains(text));
}

#[test_case(Square(3), &[1, 2] => Ok(9.0); "with a name")]
#[test_case(Square(u32::from(4u8)), &[] => matches Ok(_))]
fn measures(square: Square, others: &[u32]) -> Result<f64, Box<dyn std::error::Error>> {
    let mut seen: HashMap<_, _> = others.iter().map(|&side| (side, Square(side).area())).collect();
    for (side, area) in &seen {
        if *side > 1 && !area.is_nan() {
            return Err("too large".into());
        }
    }
    match seen.remove(&0) {
        Some(area) => Ok(area as f64),
        None => Ok(square.area()),
    }
}

#[tokio::test]
async fn waits() {
    tokio::task::yield_now().await;
}
