cfg_select! {
    feature = "off" => {
        #[test]
        fn first() {}
    }
    test => {
        #[test]
        fn second() {}
        mod nested {
            cfg_select! {
                false => {}
                _ => {
                    #[test]
                    fn fallback() {}
                }
            }
        }
    }
    all() => {
        #[test]
        fn also_true() {}
    }
}
core::cfg_select! {
    true => {
        #[test]
        fn by_path() {}
    }
}
