//@ deps: function-like
#[test]
fn statements() {
    cfg_if::cfg_if! {
        if #[cfg(test)] { let a = 1; } else { let a = 2; }
    }
    cfg_select! {
        test => { let b = 1; }
        _ => { let b = 2; }
    }
    paste::paste! {
        #[allow(unused)]
        let [<c d>] = a + b;
    }
    seq_macro::seq!(N in 0..2 { assert!(cd > N); });
}
