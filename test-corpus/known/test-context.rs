//@ deps: known-attributes
use test_context::{test_context, TestContext};

struct Database;

impl TestContext for Database {
    fn setup() -> Self {
        Database
    }
}

#[test_context(Database)]
#[test]
fn borrows(_database: &mut Database) {}

#[test_context(crate::Database, skip_teardown)]
#[test_case::test_case(1)]
#[test_case(2 => ignore)]
fn with_cases(_n: u8, _database: Database) {}

#[test_context(Database)]
fn alone(_database: &Database) {}
