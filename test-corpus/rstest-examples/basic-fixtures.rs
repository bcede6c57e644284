//@ deps: rstest-0.29
use rstest::*;

#[fixture]
fn readings() -> Vec<i32> {
    vec![2, 4, 6]
}

#[rstest]
fn counts(readings: Vec<i32>) {
    assert_eq!(readings.len(), 3);
}

#[rstest]
fn adds_up(readings: Vec<i32>) {
    assert_eq!(readings.iter().sum::<i32>(), 12);
}
