pub use rstest::rstest;
