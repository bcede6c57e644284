macro_rules! r#try { ($name:ident) => { #[test] fn $name() {} }; }
macro_rules! r#plain { ($name:ident) => { #[test] fn $name() {} }; }
macro_rules! macro_rules { ($name:ident) => { #[test] fn $name() {} }; }
macro_rules! union { ($name:ident) => { #[test] fn $name() {} }; }

r#try!(keyword);
plain!(without_prefix);
macro_rules! { named_like_the_definition }
union!(weak_keyword);
