cfg_select! {
    any() => { #[test] fn first() {} }
    test => {
        #[test] fn second() {}
        #[test] fn also_second() {}
    },
    _ => { #[test] fn fallback() {} }
}

mod otherwise {
    core::cfg_select! {
        feature = "absent" => { #[test] fn on() {} }
        _ => { #[test] fn off() {} }
    }
}
