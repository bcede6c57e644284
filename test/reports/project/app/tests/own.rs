fn main() {
    if !std::env::args().any(|argument| argument == "--list") {
        println!("all is well");
    }
}
