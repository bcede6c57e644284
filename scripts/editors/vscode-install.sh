#!/usr/bin/env bash
# Installs real VS Code (code-server, with the Node.js that it needs) into the folder $1, unless it is there.
set -euo pipefail

packages=(code-server@4.139.1 "node-linux-$(node -p process.arch)@24")
mkdir -p "$1"
cd "$1"
[ "$(cat installed 2>/dev/null)" = "${packages[*]}" ] && exit

flags=(--omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error)
rm -rf node_modules package-lock.json
echo '{ "private": true }' >package.json
npm install "${flags[@]}" "${packages[@]}"

# This Node.js comes with its headers, so the two native modules that VS Code needs build with no download.
ln -sfn "node_modules/${packages[1]%@*}" node
export PATH="$PWD/node/bin:$PATH" npm_config_nodedir="$PWD/node"
cd node_modules/code-server/lib/vscode
(cd extensions && npm install "${flags[@]}")
npm install "${flags[@]}"
npm rebuild @vscode/spdlog @vscode/native-watchdog

cd ../../../..
echo "${packages[*]}" >installed
