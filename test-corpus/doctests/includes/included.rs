
/// ```
fn included() {}

page!(included_page, "docs/two.md");
