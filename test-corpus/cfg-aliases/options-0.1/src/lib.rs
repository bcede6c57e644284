/// ```
/// ```
#[cfg(penguin)]
pub fn documented() {}

/// ```
/// ```
#[cfg(flagged)]
pub fn flagged_for_rustc() {}

#[cfg(penguin)]
#[test]
fn penguin() {}

#[cfg(orchard)]
#[test]
fn orchard() {}

#[cfg(quick)]
#[test]
fn quick() {}

#[cfg(before)]
#[test]
fn before() {}

#[cfg(after)]
#[test]
fn after() {}

#[cfg(respelled)]
#[test]
fn respelled() {}

#[cfg(shouted)]
#[test]
fn shouted() {}

#[cfg(bare_key)]
#[test]
fn bare_key() {}

#[cfg(in_list)]
#[test]
fn in_list() {}

#[cfg(empty_value)]
#[test]
fn empty_value() {}

#[cfg(empty_unset)]
#[test]
fn empty_unset() {}

#[cfg(testing)]
#[test]
fn testing() {}

#[cfg(documenting)]
#[test]
fn documenting() {}

#[cfg(literal)]
#[test]
fn literal() {}

#[cfg(checked)]
#[test]
fn checked() {}

#[cfg(any_feature)]
#[test]
fn any_feature() {}

#[cfg(flagged)]
#[test]
fn flagged() {}

#[cfg(flagged_value)]
#[test]
fn flagged_value() {}

#[cfg(flagged_key)]
#[test]
fn flagged_key() {}

#[cfg(unwinding)]
#[test]
fn unwinding() {}

#[cfg(twice)]
#[test]
fn twice() {}

#[cfg(first_of_twice)]
#[test]
fn first_of_twice() {}
