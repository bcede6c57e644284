#[macro_export]
macro_rules! if_metric {
    ($($item:item)*) => { $(#[cfg(not(docsrs))] $item)* };
}
