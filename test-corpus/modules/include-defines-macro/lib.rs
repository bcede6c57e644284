include!("macros.rs");

make!(after_the_include);
