#!/bin/sh
# Cargo runs this in place of rustc for the members of a workspace. For a test build it leaves the arguments,
# and on request the expanded crate, in the folder that it was copied to.
case " $* " in *" --test "*)
  here=$(dirname "$0")
  printf '%s\n' "$@" >"$here/arguments"
  if [ -d "$here/expanded" ]; then
    for word in "$@"; do case $word in *.rs) root=$(echo "$word" | tr / -) ;; esac; done
    RUSTC_BOOTSTRAP=1 "$@" -Zunpretty=expanded >"$here/expanded/$CARGO_CRATE_NAME-$root" 2>/dev/null
  fi
  ;;
esac
exec "$@"
