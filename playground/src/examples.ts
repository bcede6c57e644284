import { type State, stateOf } from "./state.js";

/** One for each crate that is expanded, under its name. The page opens on the first. */
export const EXAMPLES: Readonly<Record<string, Partial<State> & Pick<State, "source">>> = {
  crossroads: {
    source: `use crossroads::crossroads;

// One test for each way through the forks. Choose one on the right.
#[crossroads]
#[test]
fn cart() {
    let mut cart = Vec::new();
    match fork!() {
        empty => {}
        filled => cart.push("tea"),
    }
    match fork!() {
        then_cleared => {
            cart.clear();
            assert!(cart.is_empty());
        }
        then_added_to => {
            cart.push("milk");
            assert_eq!(cart.last(), Some(&"milk"));
        }
    }
}
`,
  },
  ntest: {
    source: `use ntest::{test_case, timeout};

#[test_case("90s", 90)]
#[test_case("2m", 120)]
#[test_case("1h", 3600, name = "an_hour")]
fn reads(text: &str, seconds: u64) {
    assert_eq!(parse(text), seconds);
}

#[test]
#[timeout(100)]
fn is_quick() {
    parse("5m");
}
`,
  },
  "test-casing": {
    source: `use test_casing::{test_casing, Product};

const WORDS: [&str; 2] = ["tea", "milk"];

#[test_casing(2, WORDS)]
fn is_lowercase(word: &str) {
    assert_eq!(word, word.to_lowercase());
}

#[test_casing(4, Product((WORDS, [1, 2])))]
fn repeats(word: &str, times: usize) {
    assert_eq!(word.repeat(times).len(), word.len() * times);
}
`,
  },
  rstest: {
    source: `use rstest::{fixture, rstest};

#[fixture]
fn stock() -> Vec<&'static str> {
    vec!["tea", "milk"]
}

// Choose an old release of rstest above, and see what an upgrade renames.
#[rstest]
#[case::first("tea")]
#[case::last("milk")]
fn finds(stock: Vec<&str>, #[case] item: &str, #[values(1, -1)] sign: i8) {
    assert!(stock.contains(&item) && sign != 0);
}
`,
  },
  macro_rules: {
    source: `macro_rules! max {
    ($only:expr) => { $only };
    ($first:expr, $($rest:expr),+) => {{
        let (a, b) = ($first, max!($($rest),+));
        if a > b { a } else { b }
    }};
}

// Step through the expansion with the arrows on the right.
// The rules that the call under the cursor tries are shown below.
#[test]
fn picks_the_largest() {
    let a = 7;
    assert_eq!(max!(1, a, 2 + 3), 7);
}
`,
    allMacros: true,
    line: 14,
  },
  "features and platforms": {
    source: `#[test]
fn everywhere() {}

#[cfg(feature = "slow")]
#[test]
fn soaks() {}

#[cfg(windows)]
#[test]
fn drive_letters() {}

#[test]
#[cfg_attr(target_os = "macos", ignore)]
fn case_sensitive_paths() {}

/// \`\`\`
/// assert_eq!(demo::two(), 2);
/// \`\`\`
pub fn two() -> u8 { 2 }
`,
  },
  "lost tests": {
    source: `#[cfg(test)]
mod tests {
    #[test]
    #[test]
    fn runs_twice() {}

    fn test_never_runs() {
        assert_eq!(1 + 1, 2);
    }

    #[cfg(all(unix, windows))]
    #[test]
    fn exists_nowhere() {}
}
`,
  },
  "test-case": {
    source: `use test_case::{test_case, test_matrix};

#[test_case(2, 2 => 4)]
#[test_case(-2, 2 => 0 ; "opposites")]
fn adds(a: i8, b: i8) -> i8 {
    a + b
}

#[test_matrix([1, 2], ["s", "m"])]
fn formats(number: u8, unit: &str) {
    assert_eq!(format!("{number}{unit}").len(), 2);
}
`,
  },
  rstest_reuse: {
    source: `use rstest::rstest;
use rstest_reuse::{apply, template};

#[template]
#[rstest]
#[case(2, 3)]
#[case(0, 5)]
fn pairs(#[case] a: u8, #[case] b: u8) {}

#[apply(pairs)]
fn adding_commutes(a: u8, b: u8) {
    assert_eq!(a + b, b + a);
}
`,
  },
  yare: {
    source: `#[yare::parameterized(seconds = { "90s", 90 }, minutes = { "2m", 120 })]
fn reads(text: &str, seconds: u64) {
    assert_eq!(parse(text), seconds);
}
`,
  },
  duplicate: {
    source: `#[duplicate::duplicate_item(
    name       int;
    [u8_wraps] [u8];
    [u64_wraps] [u64];
)]
#[test]
fn name() {
    assert_eq!(int::MAX.wrapping_add(1), 0);
}
`,
  },
  macro_rules_attribute: {
    source: `use macro_rules_attribute::apply;

macro_rules! logged_test {
    (fn $name:ident() $body:block) => {
        #[test]
        fn $name() {
            println!("starting {}", stringify!($name));
            $body
        }
    };
}

#[apply(logged_test!)]
fn adds() {
    assert_eq!(1 + 1, 2);
}
`,
  },
  "datatest-stable": {
    source: `fn is_short(_path: &std::path::Path, text: String) -> datatest_stable::Result<()> {
    assert!(text.len() < 80);
    Ok(())
}

// Here, data/ holds empty.txt and hello.txt.
datatest_stable::harness! {
    { test = is_short, root = "data", pattern = r"^.*\\.txt$" },
}
`,
  },
  tokio: {
    source: `#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn spawns() {
    assert_eq!(tokio::spawn(async { 2 }).await.unwrap(), 2);
}
`,
  },
  "async-std": {
    source: `#[async_std::test]
async fn waits() {
    async_std::task::yield_now().await;
}
`,
  },
  "test-log": {
    source: `#[test_log::test]
fn logs() {
    log::info!("shown if the test fails");
}
`,
  },
  paste: {
    source: `macro_rules! starts_at_zero {
    ($($int:ident)*) => {
        paste::paste! {
            $(#[test] fn [<$int _starts_at_zero>]() { assert_eq!($int::MIN, 0); })*
        }
    };
}

starts_at_zero!(u8 u16 u32);
`,
  },
  pastey: {
    source: `macro_rules! starts_at_zero {
    ($($int:ident)*) => {
        pastey::paste! {
            $(#[test] fn [<$int _starts_at_zero>]() { assert_eq!($int::MIN, 0); })*
        }
    };
}

starts_at_zero!(u8 u16 u32);
`,
  },
  "seq-macro": {
    source: `seq_macro::seq!(N in 1..=3 {
    #[test]
    fn shifts_by_~N() {
        assert_eq!((1 << N) >> N, 1);
    }
});
`,
  },
  "cfg-if": {
    source: `// Choose another platform above.
cfg_if::cfg_if! {
    if #[cfg(windows)] {
        #[test]
        fn uses_backslashes() {}
    } else {
        #[test]
        fn uses_slashes() {}
    }
}
`,
  },
  quickcheck: {
    source: `quickcheck::quickcheck! {
    fn reversing_keeps_the_length(list: Vec<u8>) -> bool {
        list.iter().rev().count() == list.len()
    }
}
`,
  },
  proptest: {
    source: `use proptest::prelude::*;

proptest! {
    #[test]
    fn adding_commutes(a in 0..100u32, b in 0..100u32) {
        prop_assert_eq!(a + b, b + a);
    }
}
`,
  },
  automod: {
    source: `// Here, src/cases/ holds issue_7.rs and issue_12.rs.
mod cases {
    automod::dir!("src/cases");
}
`,
  },
  "doc-comment": {
    source: `doc_comment::doc_comment! {
    concat!("\`\`\`\\n", "assert_eq!(demo::two(), 2);\\n", "\`\`\`"),
    pub fn two() -> u8 { 2 }
}
`,
  },
};

export function stateOfExample(name: string): State {
  return { ...stateOf(""), ...EXAMPLES[name] };
}
