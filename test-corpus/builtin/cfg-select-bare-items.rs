mod chosen {
    cfg_select! {
        not(test) => {
            mod absent;
        },
        _ => {
            macro_rules! make { () => { #[test] fn by_chosen_macro() {} }; }
        },
    }
    make!();
}
