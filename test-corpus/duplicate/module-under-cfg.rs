//@ deps: declarative
#[cfg(test)]
#[duplicate::duplicate_item(kind; [u8]; [u16])]
mod above {
    #[test]
    fn compiles() {}
}

#[duplicate::duplicate_item(kind; [u8]; [u16])]
#[cfg(test)]
mod below {
    #[test]
    fn compiles() {}
}
