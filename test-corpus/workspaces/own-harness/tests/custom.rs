fn main() {
    println!("hidden: test");
}
