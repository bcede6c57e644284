macro_rules! include { ($name:ident) => { #[test] fn $name() {} }; }
macro_rules! thread_local { ($name:ident) => { #[test] fn $name() {} }; }
macro_rules! proptest { ($name:ident) => { #[test] fn $name() {} }; }
macro_rules! cfg_if { ($name:ident) => { #[test] fn $name() {} }; }

include!(not_a_file);
thread_local!(not_a_static);
proptest!(not_a_property);
cfg_if!(not_a_condition);
