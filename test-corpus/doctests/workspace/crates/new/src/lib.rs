#![doc = include_str!("../../../README.md")]

macros_old::documented!(ByOld);
macros_new::documented!(ByNew);
macros_old::page!(PageByOld, "../../../README.md");
macros_new::page!(PageByNew, "../../../README.md");
