//@ edition: 2015
trait Anonymous {
    fn method(u8, &str);
}
fn boxed(_: Box<::std::fmt::Debug + Send>) -> Result<u8, ()> {
    let async = try!(Ok(1));
    Ok(match async { 0...9 => 1, _ => 2 })
}
#[test]
fn after() {}
