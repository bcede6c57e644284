//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[fixture]
fn one() -> u8 {
    1
}

#[fixture]
#[default(std::vec::IntoIter<u8>)]
#[partial_1(std::vec::IntoIter<T>)]
fn repeated<T: Clone, N>(#[from(one)] item: T, #[default(2usize)] count: N) -> std::vec::IntoIter<T>
where
    N: Into<usize>,
    Vec<T>: Sized,
{
    vec![item; count.into()].into_iter()
}

#[fixture]
fn first<'a, I: Iterator<Item = T>, T: 'a>(#[from(repeated)] mut items: I) -> usize {
    items.next().into_iter().count()
}

#[fixture]
fn zeros<T, const N: usize>() -> [T; N] where T: Default + Copy {
    [T::default(); N]
}

#[rstest]
fn inferred(first: usize, zeros: [u8; 2], #[with('a')] repeated: impl Iterator<Item = char>) {
    assert_eq!((first, zeros, repeated.count()), (1, [0, 0], 2));
}
