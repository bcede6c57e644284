use cfg_aliases::cfg_aliases;

fn main() {
    cfg_aliases! {
        penguin: { target_os = "linux" },
        orchard: { any(target_os = "macos", target_os = "ios") },
        quick: { all(penguin, feature = "go-fast", not(orchard)) },
        before: { not(after) },
        after: { windows },
        respelled: { feature = "GO_FAST" },
        shouted: { UNIX },
        bare_key: { target_env },
        in_list: { target_has_atomic = "ptr" },
        empty_value: { target_abi = "" },
        empty_unset: { nobody = "" },
        testing: { test },
        documenting: { doc },
        literal: { true },
        checked: { debug_assertions },
        any_feature: { feature },
        flagged: { my_flag },
        flagged_value: { my_key = "b" },
        flagged_key: { my_key },
        unwinding: { panic = "unwind" },
        twice: { windows },
        twice: { unix },
        first_of_twice: { twice },
    }
}
