//! rustfmt leaves this file as it is. The test takes its layout away, and the printer must restore it.
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{
    Arc, Barrier, BarrierWaitResult, Condvar, LockResult, Mutex, MutexGuard, Once, OnceLock,
    PoisonError,
};

/// A doc comment.
#[derive(Debug)]
pub(crate) struct Seat<'a, T: ?Sized, const N: usize> {
    pub row: [u8; N],
    guest: Option<&'a mut T>,
}

struct Pair(pub u8, fn(u8) -> (u8,));

enum Shape {
    Dot = 1,
    Line(u8, u8),
    Square { side: u8 },
}

trait Area: Clone + Send {
    type Unit: Copy;
    fn area(&self) -> Self::Unit;
}

impl<T> Area for Vec<T>
where
    T: Clone + Send + for<'a> Fn(&'a u8) -> bool,
{
    type Unit = usize;

    fn area(&self) -> usize {
        self.len()
    }
}

impl<T> Marker for T where T: Copy {}

static PRIMES: [u16; 28] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
    101, 103, 107,
];

#[allow(
    clippy::expect_used,
    clippy::diverging_sub_expression,
    clippy::needless_return
)]
async fn a_long_signature_is_broken_at_each_parameter(
    mut first: impl Iterator<Item = u8>,
    (second, _): (&dyn Fn(), *const u8),
) -> Result<(), Box<dyn std::error::Error + Send>> {
    Ok(())
}

fn calls_and_chains() {
    compare(
        the_first_of_the_arguments,
        the_second_of_the_arguments,
        the_third,
    );
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    let a_name_that_leaves_too_little_room_for_its_value =
        some_module::some_function(with_an_argument);
    thread::spawn(move || {
        work().await;
    });
    push(Some(Seat {
        row: [0; 4],
        guest: None,
        ..Default::default()
    }));
    assert_eq!(
        expected, actual,
        "the values differ although they were made in just the same way: {}",
        reason
    );
    let sum = items.iter().map(|item| item.0 as u64).sum::<u64>();
}

fn control_flow() {
    let sign = if n < 0 { -1 } else { 1 };
    let Some(first) = list.first() else { return };
    if the_first_condition_holds(&argument)
        && the_second_condition_holds(&argument)
        && !the_third_one_does
    {
        unsafe { reset() }
    } else if let [first, .., b'z'] = bytes {
        return;
    }
    'outer: for index in (0..=9).rev() {
        while index > 0 {
            continue 'outer;
        }
    }
    match shape {
        Shape::Dot | Shape::Line(..) => {}
        Shape::Square { side: n @ 1..=9 } if n > 2 => draw(n),
        Shape::Polygon {
            corners, colour, ..
        } => {
            fill(corners, colour);
        }
    }
}
