// The attributes and macros that come with the compiler.

import type { Attribute } from "../../syntax/attribute.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import { is } from "../../tokens/token.js";
import type { Definition, Namespace } from "./definition.js";

const INERT_ATTRIBUTES = words(`
  allow automatically_derived cfg cfg_attr cold collapse_debuginfo const_trait coroutine coverage crate_name
  crate_type debugger_visualizer deny deprecated doc expect export_name feature ffi_const ffi_pure forbid
  fundamental global_allocator ignore inline instruction_set lang link link_name link_ordinal link_section linkage
  macro_escape macro_export macro_use marker may_dangle must_not_suspend must_use naked no_builtins
  no_implicit_prelude no_link no_main no_mangle no_sanitize no_std non_exhaustive optimize panic_handler path
  proc_macro proc_macro_attribute proc_macro_derive recursion_limit repr sanitize should_panic stable
  target_feature thread_local track_caller type_length_limit unstable used warn windows_subsystem
  alloc_error_handler allow_internal_unsafe allow_internal_unstable prelude_import`);
const TOOLS = words("clippy diagnostic miri rust_analyzer rustfmt");
const STANDARD_MACROS = words(`
  assert assert_eq assert_ne cfg cfg_select column compile_error concat dbg debug_assert debug_assert_eq
  debug_assert_ne env eprint eprintln file format format_args global_asm include include_bytes include_str line
  matches module_path option_env panic print println stringify thread_local todo unimplemented unreachable vec
  write writeln`);
const STANDARD_DERIVES = words("Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd");

const PRELUDE: Partial<Record<Namespace, ReadonlySet<string>>> = {
  attribute: words("bench test test_case"),
  function: STANDARD_MACROS,
};

export const STANDARD_CRATES: ReadonlySet<string> = words("std core alloc proc_macro");

/** Whether the attribute is no macro, or one of the compiler's that cannot change a test. */
export function isInert(attribute: Attribute): boolean {
  const { name } = attribute;
  // The compiler's `derive` takes no `name!`, so one that has it is a crate's attribute of that name.
  if (name === "derive") return !attribute.arguments?.tokens.some((token) => is(token, "!"));
  if (name === "doc" || INERT_ATTRIBUTES.has(name) || name.startsWith("rustc_")) return true;
  const separator = name.indexOf("::");
  return separator >= 0 && (TOOLS.has(name.slice(0, separator)) || isDerive(attribute));
}

export function isDerive({ name }: Attribute): boolean {
  return name === "derive" || (name.endsWith("::derive") && /^(?:::)?(?:core|std)::/.test(name));
}

export function isStandardDerive({ segments }: SimplePath): boolean {
  return STANDARD_DERIVES.has(segments.at(-1)?.text ?? "");
}

export function preludeMacro(name: string, namespace: Namespace): Definition | undefined {
  return PRELUDE[namespace]?.has(name) ? { kind: "builtin", name } : undefined;
}

export function standardMember(
  path: readonly string[],
  name: string,
  namespace: Namespace,
): Definition | undefined {
  if (namespace === "module") return { kind: "standard", path: [...path, name] };
  const holdsMacros = path[0] === "prelude" || (namespace === "function" && (path[0] ?? "arch") === "arch");
  return holdsMacros ? preludeMacro(name, namespace) : undefined;
}

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
