#!/bin/sh
# Cargo runs this in place of rustdoc. It marks where each package's doctests begin; doctests.ts knows the mark.
case " $* " in *" --test "*) echo "=== doctests" ;; esac
exec "$(dirname "$RUSTC")/rustdoc" "$@"
