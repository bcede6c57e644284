macro_rules! zipped {
    ([$($name:ident)*] [$($value:literal)*]) => { $(#[test] fn $name() { let _ = $value; })* };
}

zipped!([a b] [1]);
