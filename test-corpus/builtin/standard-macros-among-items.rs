#[cfg(test)]
mod tests {
    use std::cell::Cell;

    thread_local! {
        static COUNT: Cell<u8> = const { Cell::new(0) };
    }
    std::thread_local!(static OTHER: u8 = 1);

    #[derive(Debug, Clone, PartialEq)]
    struct Sample;

    #[test]
    fn counts() {
        assert_eq!(COUNT.get(), 0);
    }
}
