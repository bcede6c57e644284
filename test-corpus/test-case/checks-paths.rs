//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case("." => is existing_path)]
#[test_case("./" => is dir ; "folder")]
#[test_case(".." => is directory)]
#[test_case("lib.rs" => is file)]
fn same(path: &str) -> &str {
    path
}
