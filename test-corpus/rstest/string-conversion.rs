//@ deps: rstest-0.29 rstest-0.26 rstest-0.23
use rstest::*;
use std::net::SocketAddr;

#[rstest]
#[case("127.0.0.1:80", "a", "b", "c", "d", "e", b"f")]
#[case(r"[::1]:80", "a", "b", "c", "d", ("e"), b"f")]
fn converted<T: AsRef<str>>(
    #[case] address: SocketAddr,
    #[case] _plain: &str,
    #[case] _generic: T,
    #[case] _opaque: impl AsRef<str>,
    #[case] _parenthesized: (&str),
    #[case] _last: &'static str,
    #[case] _bytes: &[u8],
) {
    assert_eq!(address.port(), 80);
}
