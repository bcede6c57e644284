mod spelled_there {
    old::spelled!();
}
mod passed_in {
    old::named!(r#async);
    old::named!(r#gen);
}
