first!();
crate::definitions::second!();
