// These names are written decomposed, and listed composed.
#[test]
fn café() {}
mod été {
    #[test]
    fn Å() {}
}
#[test]
fn cafz() {}
