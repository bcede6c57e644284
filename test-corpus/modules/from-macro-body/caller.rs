mount!();
items! {
    mod passed_in;
}
