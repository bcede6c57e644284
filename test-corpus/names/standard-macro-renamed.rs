use std::cfg_select as choose;
use std::thread_local as per_thread;

#[cfg(test)]
per_thread!(static COUNT: u8 = 0);
choose! {
    test => {
        #[test]
        fn chosen() {}
    }
}
