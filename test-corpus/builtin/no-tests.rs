//@ run: --lib
//@ run: --lib -- --format terse
pub fn helper() {}
