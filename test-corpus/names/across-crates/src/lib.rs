mod above_the_line {
    both!();
    picked!();
}

#[macro_use]
extern crate first;
#[macro_use]
extern crate renamed;
#[macro_use(picked)]
extern crate third;

mod by_path {
    first::both!();
    ::third::both!();
}
mod import_beats_macro_use {
    use first::both;
    both!();
}
mod inner_names {
    macro_rules! helper { () => { #[test] fn callers_helper() {} }; }
    first::calls_bare!();
    mod local {
        first::calls_local_inner!();
    }
    mod dollar_crate {
        first::calls_dollar_crate!();
    }
}
mod re_exported {
    third::from_first!();
}
