//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[derive(Debug)]
struct Pair { a: i32, b: Option<Vec<u8>> }

fn ok<T>(_: T) -> bool { true }

#[test_case(1 => matches Pair { a: -1 | 1, b: None::<Vec<u8>> })]
#[test_case(2 => matches Pair { a: n @ -5..=-1, .. } if ok(- n))]
#[test_case(3 => matches Pair { ref a, .. } if ok(&&a) && (*a >> 1) >= 0 || ok(|| 1))]
#[test_case(4 => matches Pair { a, .. } if matches!(Some(a),Some(1|4) ) && ok(vec! [1 ,2]))]
#[test_case(5 => matches (Pair {a:5,..}|Pair{..}) if ok::<&'static [u8; 1]>(&[1; 1]) && !(1.0f32).is_nan())]
#[test_case(6 => matches Pair { a, .. } if { let b = a as u8; ok(b..) } && ok(format!{"{a}"}))]
fn pair(a: i32) -> Pair {
    Pair { a, b: None }
}
