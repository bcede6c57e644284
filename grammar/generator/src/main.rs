//! Reads `grammar.js` in the current folder and writes `src/parser.c` beside it.

use std::process::ExitCode;
use tree_sitter_generate::{generate_parser_in_directory, OptLevel};

const ABI_VERSION: usize = 15;

fn main() -> ExitCode {
    let result = generate_parser_in_directory(
        ".",
        None::<&str>,
        None::<&str>,
        ABI_VERSION,
        None,
        Some("node"),
        true,
        OptLevel::default(),
        &mut vec![],
    );
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
