#!/usr/bin/env bash
# Installs code-server, which holds VS Code's real workbench and extension host, into this folder.
# It needs ripgrep, g++, make, python3 and Node's headers, and does nothing the second time.
set -euo pipefail
cd "$(dirname "$0")"

wanted="$(node --version) $(cat package-lock.json install.sh | cksum)"
stamp=node_modules/.installed
[ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ] || exit 0

# Native modules are compiled against this Node's own headers, so that nothing else is downloaded.
npm_config_nodedir="$(node -p 'path.resolve(process.execPath, "../..")')"
export npm_config_nodedir npm_config_build_from_source=true npm_config_loglevel=error JOBS=2
# `npm run` hands down the extension's own ignore-scripts, under which nothing would be compiled.
export npm_config_ignore_scripts=false

npm ci --ignore-scripts
npm rebuild argon2
(
    cd node_modules/code-server/lib/vscode
    npm install --omit=dev --ignore-scripts --no-audit --no-fund
    npm rebuild @vscode/spdlog native-watchdog
    # The terminal, which tasks run in. Its own install script needs tools that are not here.
    npm explore node-pty -- node-gyp rebuild --loglevel=error >/dev/null
    ln -sfn node_modules node_modules.asar
    mkdir -p node_modules/@vscode/ripgrep/bin
    ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
)
echo "$wanted" >"$stamp"
