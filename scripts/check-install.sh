#!/usr/bin/env bash
# Installs the package as its users do, outside the checkout, and tries it. The git URL installs the last commit.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_STATE_HOME=$work/state npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true

# prints EXPECTED COMMAND...
prints() {
  local actual
  actual=$("${@:2}" 2>&1) && [[ $actual == "$1" ]] && return
  printf '%s\nprinted:\n%s\ninstead of:\n%s\n' "${*:2}" "$actual" "$1" >&2
  return 1
}

# Between them, these load the packages that are not bundled.
check_command() (
  PATH=$1/bin:$PATH
  cd "$(mktemp -d "$work/try-XXXX")"
  printf 'name,total\nAda,120\nBo,80\n' > sales.csv
  printf 'port: 80 # web\n' > app.yaml
  printf 'export const add = (a: number, b: number) => a + b\n' > math.ts
  prints HELLO duh 'line => line.toUpperCase()' <<< hello
  prints 200 lambduh 'rows => sumBy(rows, "total")' '*.csv'
  prints '' duh -o sales.xlsx sales.csv
  prints Ada duh 'row => row.total > 100 ? row.name : null' sales.xlsx
  prints '' duh -i 'json => { json.port = 8080 }' app.yaml
  prints 'port: 8080 # web' cat app.yaml
  prints 'port = 8080' duh --to toml app.yaml
  prints 3 duh call math.ts add 1 2
  prints --in-place duh completion bash -- --in-p
  duh --export .port > port.mjs
  prints 8080 node port.mjs app.yaml
  [[ $(duh --debug --nope 2>&1) == *'(lambduh/src/'*.ts:* ]] || { echo '--debug names no source.' >&2 && exit 1; }
  local package=$1/lib/node_modules/lambduh
  for file in dist/man/duh.1 dist/completion/{duh.bash,_duh} dist/LICENSES.txt LICENSE .lambduh.example.js; do
    [[ -s $package/$file ]] || { echo "The package lacks $file." >&2 && exit 1; }
  done
)

check_library() (
  cp -R "$project/fixtures/consumer" "$work/consumer"
  cd "$work/consumer"
  npm install --no-save "$1"
  prints $'A\njson.a = 1;' node import.mjs
  prints '{"a":1}' node require.cjs
  prints 3 node runnable.cjs add 1 2
  "$project/node_modules/.bin/tsc" --typeRoots "$project/node_modules/@types"
)

echo '== From a tarball'
(cd "$project" && npm pack --loglevel warn --pack-destination "$work")
cd "$work"
npm install --global --prefix "$work/tarball" "$work"/lambduh-*.tgz
check_command "$work/tarball"
check_library "$work"/lambduh-*.tgz

echo '== From a git URL'
npm install --global --install-links --prefix "$work/git" "git+file://$project"
check_command "$work/git"

echo 'Both installs work.'
