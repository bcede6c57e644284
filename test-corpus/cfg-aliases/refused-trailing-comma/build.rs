fn main() {
    cfg_aliases::cfg_aliases! { a: { any(unix, windows,) } }
}
