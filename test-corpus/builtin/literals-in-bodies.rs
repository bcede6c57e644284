#[test]
fn braces_in_literals() {
    let _ = (b'}', b"}\"", br#"}"}"#, c"}", cr#"}"#, '\u{7d}', '\\', "\\", r"\");
    'outer: loop { break 'outer; } // }
    /* } /* } */ } */
    let _ = "line \
        }";
}
#[test]
fn after() {}
