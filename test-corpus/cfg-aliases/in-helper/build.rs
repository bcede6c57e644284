fn main() -> std::io::Result<()> {
    std::env::current_dir()?;
    aliases();
    Ok(())
}

fn aliases() {
    cfg_aliases::cfg_aliases!(on: { unix }, off: { not(on) });
}
