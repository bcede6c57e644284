mod macros {
    macro_rules! make { () => { #[test] fn found() {} }; }
    pub(crate) use make;
}
macro_rules! import { () => { use crate::macros::make; }; }

make!();
import!();
