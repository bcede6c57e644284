// Common macros that can make no test. Knowing them spares a gap where they stand in test code.

import { itemTokens } from "../../syntax/item.js";
import type { AttributeMacro, EmulatedCrate, FunctionMacro } from "../emulator.js";

/** Passes its item on. A project may declare an attribute to be this. */
export const changesNoTest: AttributeMacro = {
  kind: "attribute",
  display: "as-written",
  expand: (_attribute, item) => itemTokens(item),
};

const makesNoTests: FunctionMacro = {
  kind: "function",
  display: "as-written",
  makesNoTests: true,
  expand: () => [],
};

const writesMain: FunctionMacro = { ...makesNoTests, traits: { writesMain: true } };

/** By package, its inner crates after it. A function-like macro ends in `!`. */
const MACROS: Readonly<Record<string, string>> = {
  "async-recursion": "async_recursion",
  "async-trait": "async_trait",
  auto_enums: "auto_enum",
  "axum axum-macros": "debug_handler debug_middleware",
  bitflags: "bitflags! bitflags_match!",
  "bon bon-macros": "bon builder",
  "cached cached_proc_macro":
    "cached once io_cached proc_macro::cached proc_macro::once proc_macro::io_cached macros::cached macros::once",
  "codspeed-criterion-compat": "criterion_group! criterion_main!",
  criterion: "criterion_group! criterion_main!",
  ctor: "ctor dtor",
  "divan divan-macros": "bench bench_group",
  "codspeed-divan-compat": "bench bench_group",
  "downcast-rs": "impl_downcast!",
  "enumflags2 enumflags2_derive": "bitflags",
  enum_dispatch: "enum_dispatch",
  "fn-error-context": "context",
  function_name: "named",
  inventory: "collect! submit!",
  lazy_static: "lazy_static!",
  "libfuzzer-sys": "fuzz_target! fuzz_mutator!",
  "linkme linkme-impl": "distributed_slice",
  memoize: "memoize",
  "mockall mockall_derive": "automock concretize mock!",
  mockall_double: "double",
  mutants: "skip",
  "napi-derive": "napi",
  "no-panic": "no_panic",
  "pin-project pin-project-internal": "pin_project pinned_drop",
  "pin-project-lite": "pin_project!",
  "profiling profiling-procmacros": "function all_functions skip",
  "pyo3 pyo3-macros":
    "pyclass pyfunction pymethods pymodule prelude::pyclass prelude::pyfunction prelude::pymethods " +
    "prelude::pymodule create_exception! import_exception!",
  "quick-error": "quick_error!",
  "salsa salsa-macros": "accumulator db input interned tracked",
  "scoped-tls": "scoped_thread_local!",
  "serde serde_core": "forward_to_deserialize_any!",
  "serde_with serde_with_macros":
    "apply serde_as skip_serializing_none serde_conv! with_prefix! with_suffix!",
  slotmap: "new_key_type!",
  static_assertions:
    "assert_cfg! assert_eq_align! assert_eq_size! assert_fields! assert_impl_all! assert_impl_any! " +
    "assert_impl_one! assert_not_impl_all! assert_not_impl_any! assert_obj_safe! assert_trait_sub_all! " +
    "assert_trait_super_all! assert_type_eq_all! assert_type_ne_all! const_assert! const_assert_eq! const_assert_ne!",
  time: "serde::format_description!",
  "time-macros": "serde_format_description!",
  tonic: "async_trait",
  "tracing tracing-attributes": "instrument",
  "typetag typetag-impl": "serde serialize deserialize",
  "utoipa utoipa-gen": "path",
  "wasm-bindgen wasm-bindgen-macro": "wasm_bindgen prelude::wasm_bindgen",
  "zbus zbus_macros": "interface proxy dbus_interface dbus_proxy",
};

export const cratesWithoutTests: readonly EmulatedCrate[] = Object.entries(MACROS).map(
  ([packages, names]) => {
    const [name = "", ...innerCrates] = packages.split(" ");
    return { name, innerCrates, checked: [], makesNames: false, macros: macrosWithoutTests(names) };
  },
);

/** Rows for names with spaces between them. */
export function macrosWithoutTests(names: string): EmulatedCrate["macros"] {
  return Object.fromEntries(
    names
      .split(" ")
      .map((name) =>
        name.endsWith("!")
          ? [name.slice(0, -1), name.endsWith("_main!") ? writesMain : makesNoTests]
          : [name, changesNoTest],
      ),
  );
}
