fn main() {
    cfg_aliases::cfg_aliases! { on: { unix }, off: { not(on) } }
}
