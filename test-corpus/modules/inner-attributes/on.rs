#![cfg(test)]

make!(from_earlier_file);
