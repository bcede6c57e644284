#[cfg(test)]
mod tests {
    use rstest::rstest;
    use rstest_reuse::apply;
    use shapes::sizes;

    #[apply(shapes::polygons::corners)]
    #[case::pentagon(5)]
    fn by_path(count: u8) {
        assert!(count > 2);
    }

    #[apply(sizes)]
    fn imported(size: u8) {
        assert!(size > 0);
    }
}
