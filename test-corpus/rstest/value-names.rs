//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
fn numbers(#[values(-1, 1 + 2, 7 as i32, 0x_ff, (1 << 2) % 3, !0 & 1 | 2 ^ 3, /* no */ 4 * 2 / 1)] _n: i32) {}

#[rstest]
fn groups(#[values((1, 2), (1, 2,), ([0; 3].len(), 1), { (1, 2) })] mut pair: (usize, u8)) {
    pair.0 += 1;
}

#[rstest]
fn paths(#[values(None::<u8>, Some(u8::MAX), "1".parse().ok(), (1 < 2).then(|| b'a'))] r: Option<u8>) {
    let _ = r;
}
