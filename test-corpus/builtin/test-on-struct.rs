#[test]
struct Unit;
