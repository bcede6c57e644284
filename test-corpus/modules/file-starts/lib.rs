mod attribute_after_comment;
mod attribute_after_space;
mod both;
mod empty;
mod mark;
mod shebang;
