//@ run: --lib parse
//@ run: --lib Parse
//@ run: --lib 'p*'
//@ run: --lib -- parse print
//@ run: --lib print -- deep
//@ run: --lib -- ''
//@ run: --lib -- e::d
//@ run: --lib -- r#
//@ run: --lib -- parse --skip deep
//@ run: --lib -- --skip parse --skip print
//@ run: --lib -- --skip ''
//@ run: --lib -- --exact
//@ run: --lib -- --exact parse
//@ run: --lib parse::deep -- --exact print
//@ run: --lib -- --exact --skip parse
#[test]
fn parse() {}
#[test]
fn print() {}
#[test]
fn r#loop() {}
mod parse {
    #[test]
    fn deep() {}
    #[ignore]
    #[test]
    fn deeper() {}
}
