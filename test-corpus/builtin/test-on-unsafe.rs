#[test]
unsafe fn risky() {}
