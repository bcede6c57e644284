macros::in_body!();
macros::on_definition!();
