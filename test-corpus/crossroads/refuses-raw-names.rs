//@ deps: crossroads-0.1
#[crossroads::crossroads]
fn arm() { match fork!() { r#loop => {} } } //~ gap

#[crossroads::crossroads]
fn r#function() {} //~ gap
