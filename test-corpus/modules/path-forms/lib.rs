#[path = "first.rs"]
#[path = "second.rs"]
mod two_paths;
#[path = "other.txt"]
mod any_extension;
#[cfg_attr(any(), path = "first.rs")]
#[cfg_attr(test, path = "second.rs")]
mod conditional;
#[path = r"./first.rs"]
mod raw_string;
#[path = "s\x65cond.rs"]
mod escaped;
#[path = "first.rs"]
mod größe;
#[path = ""]
mod here {
    mod second;
}
mod r#if;
