cfg_select! {
    any() => { #[test] fn never() {} }
}
