#!/usr/bin/env bash
# Pack the extension and drive it in real VS Code (code-server, in Chromium).
# Usage: run.sh [FOLDER], which gets the screenshots. The first run installs about 720 MB into
# $SPELLLSP_VSCODE_CACHE. $SPELLLSP_VSIX names a VSIX that tools/package has built already.
# With SPELLLSP_TRY_GERMAN set to the folder that `spelllsp install de` made, it tries that too.
set -euo pipefail
pictures=${1:+$(realpath -m "$1")}
vsix=${SPELLLSP_VSIX:+$(realpath "$SPELLLSP_VSIX")}
cd "$(dirname "$0")/.."
cache=${SPELLLSP_VSCODE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/spelllsp-vscode}

if ! command -v chromium >/dev/null; then
  echo "Chromium is needed on PATH (Debian: apt-get install chromium)." >&2
  exit 2
fi
if [[ -z $vsix ]]; then
  rm -rf ../../build/tested
  ../../tools/package ../../build/tested
  vsix=$(realpath ../../build/tested/*.vsix)
fi

# code-server needs Node 24, with its headers and those of libuv.
../../tools/programs "$cache/node" nodejs=24
export PATH=$cache/node/bin:$PATH
node_home=$(dirname "$(dirname "$(realpath "$(command -v node)")")")
if [[ ! -e $cache/installed ]]; then
  quiet=(--ignore-scripts --no-audit --no-fund --loglevel=error)
  npm install --prefix "$cache" "${quiet[@]}" code-server@4.151.0 playwright-core@1.66.1
  (
    cd "$cache/node_modules/code-server/lib/vscode"
    npm install --omit=dev "${quiet[@]}"
    (cd extensions && npm install --omit=dev "${quiet[@]}")
    CPATH=$node_home/include npm_config_nodedir=$node_home npm rebuild @vscode/spdlog @vscode/native-watchdog
  )
  touch "$cache/installed"
fi
node test/drive.mjs "$cache" "$vsix" "$pictures"
