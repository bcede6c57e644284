fn main() {
    if std::env::var_os("OUT_DIR").is_some() {
        cfg_aliases::cfg_aliases! { perhaps: { unix }, surely_not: { windows } }
    }
}
