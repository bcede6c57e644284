pub struct Pair<A, B>(pub A, pub B);

impl<A, B> Pair<A, B> {
    /// ```
    /// core_lib::Pair(1, 2).swap();
    /// ```
    ///
    /// ```compile_fail
    /// core_lib::Pair(1, 2).swap(3);
    /// ```
    pub fn swap(self) -> Pair<B, A> {
        Pair(self.1, self.0)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn shared() {}

    #[test]
    fn r#match() {}
}
