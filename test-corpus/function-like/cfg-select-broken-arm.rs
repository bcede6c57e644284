cfg_select! {
    any() => { these tokens are no items }
    _ => {}
}
