//@ deps: known-attributes
#[cfg(test)]
mod tests {
    #[async_trait::async_trait]
    trait Store {
        async fn get(&self) -> u8;
    }

    #[async_trait::async_trait(?Send)]
    trait Local {}

    #[test]
    fn only() {}
}
