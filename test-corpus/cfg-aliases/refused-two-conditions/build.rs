fn main() {
    cfg_aliases::cfg_aliases! { a: { unix, windows } }
}
