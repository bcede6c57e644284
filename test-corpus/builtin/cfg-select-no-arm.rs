cfg_select! {
    false => {
        #[test]
        fn lost() {}
    }
}
