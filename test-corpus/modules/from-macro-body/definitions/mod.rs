macro_rules! mount {
    () => {
        mod k;
        include!("part.rs");
    };
}
macro_rules! items {
    ($($item:item)*) => { $(#[cfg(test)] $item)* };
}
