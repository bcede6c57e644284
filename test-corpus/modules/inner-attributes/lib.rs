mod macros;
mod off;
mod on;

make!(from_file_with_macro_use);
