//@ deps: function-like
//@ run: --doc
#[cfg(doctest)]
doc_comment::doctest!("guide.md");

#[cfg(doctest)]
doc_comment::doctest!("guide.md", named);

#[cfg(doctest)]
doc_comment::doc_comment! {
    concat!("Computed.\n\n```\nassert!(", stringify!(true), ");\n```"),
    pub fn computed() {}
}
