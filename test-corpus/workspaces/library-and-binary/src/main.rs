use core_of_tool::check;

fn main() {}

check!(in_main);
