// The folder must exist for `quick/..` to lead anywhere.
