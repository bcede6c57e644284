//@ deps: crossroads-0.1
#[crossroads::crossroads]
mod tests {} //~ gap
