//@ deps: function-like function-like-older
cfg_if::cfg_if! {
    if #[cfg(any())] {
        #[test] fn first() {}
    } else if #[cfg(test)] {
        macro_rules! chosen { () => { #[test] fn from_macro() {} } }
        #[test] fn second() {}
        mod nested {
            cfg_if::cfg_if! {
                if #[cfg(feature = "absent")] { #[test] fn on() {} } else { #[test] #[ignore] fn off() {} }
            }
        }
    } else if #[cfg(all())] {
        #[test] fn third() {}
    } else {
        macro_rules! chosen { () => {} }
    }
}

chosen!();

cfg_if::cfg_if! {
    if #[cfg(not(test))] { #[test] fn none() {} }
}
