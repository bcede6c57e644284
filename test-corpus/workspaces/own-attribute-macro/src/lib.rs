#[cfg(test)]
mod tests {
    #[helper::checked]
    fn hidden() {}

    #[test]
    fn seen() {}
}
