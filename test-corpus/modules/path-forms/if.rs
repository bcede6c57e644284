mod r#else;
