//@ deps: crossroads-0.1
struct Door;

impl Door {
    #[crossroads::crossroads]
    fn is(&self) -> bool {
        match fork!() { open => true, shut => false }
    }
}

#[test]
fn both_exist() {
    assert_ne!(Door.is_open(), Door.is_shut());
}
