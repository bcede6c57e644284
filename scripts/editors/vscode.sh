#!/usr/bin/env bash
# Checks and packages the VS Code extension, and uses it in real VS Code with real cargo and nextest.
# Needs `npm ci` at the root, and Debian's chromium, g++, lldb-19, make and python3. Screenshots go to .cache/vscode/shots.
set -euo pipefail
cd "$(dirname "$0")/../.."

scripts/editors/vscode-install.sh .cache/vscode
# The demo's dependencies are built here, so that no step in the editor waits for them.
cargo test --manifest-path examples/demo/Cargo.toml --target-dir .cache/vscode/target --lib --no-run --quiet
cd editors/vscode
npm ci --ignore-scripts --no-audit --no-fund
npm run typecheck
npm run package
npm run e2e
