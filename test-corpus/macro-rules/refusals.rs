macro_rules! list { ($($name:ident),*) => {}; }
macro_rules! ended { ($($t:tt)* ;) => {}; }
macro_rules! expression { ($e:expr) => {}; ($($t:tt)*) => {}; }
macro_rules! literal { ($l:literal) => {}; ($($t:tt)*) => {}; }
macro_rules! block { ($b:block) => {}; ($($t:tt)*) => {}; }
macro_rules! item { ($i:item) => {}; ($($t:tt)*) => {}; }

list!(a, b,); //~ gap
ended!(a ;); //~ gap
expression!(1 +); //~ gap
literal!(-x); //~ gap
block!({ a: 1, b: 2 }); //~ gap
item!(1); //~ gap

#[test]
fn unharmed() {}
