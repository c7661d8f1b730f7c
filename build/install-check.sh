#!/usr/bin/env bash
# Does what users do, outside the checkout, with packages from a local feed.
#   build/install-check.sh [parts]   the scripts in build/install; all of them by default
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

fail() { echo "Install check failed: $*" >&2; exit 1; }

new_app() { dotnet new "$1" -n Shop -o "$work/$2" --no-restore > /dev/null; cd "$work/$2"; }

# Makes the app in the current folder target that major version of .NET, and sets $dotnet to a host that can run it.
target() {
    sed -i "s/net10\.0/net$1.0/" Shop.csproj
    cp "$root/Directory.Build.targets" .
    sed -i "s#build/#$root/build/#" Directory.Build.targets
    dotnet=dotnet
    [ "$1" = 10 ] || dotnet=$("$root/build/net11.sh" host)
}

add() { dotnet add package "$1" --version "$2" --no-restore > /dev/null; }

# The version is one that no other source has.
add_ours() { add "$1" "$version"; }

start() {
    "$@" --urls http://127.0.0.1:0 > "$work/log" 2>&1 &
    server=$!
    for _ in $(seq 300); do
        url=$(grep -oE 'http://127\.0\.0\.1:[1-9][0-9]*' "$work/log" | head -1) && break || sleep 0.2
    done
    [ -n "$url" ] || fail "the app did not start: $(cat "$work/log")"
}

stop() { kill "$server"; wait "$server" || true; server=; }

# Requests a URL of the running app, and expects a status and a piece of text.
expect() {
    local status=$1 text=$2 path=$3 got
    shift 3
    got=$(curl -sg --noproxy '*' --max-time 30 -o "$work/body" -w '%{http_code}' "$@" "$url$path")
    [ "$got" = "$status" ] && grep -qE "$text" "$work/body" || fail "$path $* gave $got: $(cat "$work/body" "$work/log")"
}

version=0.0.0-check
dotnet pack "$root" -o "$work/feed" -p:PackageVersion=$version

# A package folder of its own, so that no earlier build can stand in.
unset NUGET_PACKAGES
cat > "$work/NuGet.config" <<CONFIG
<configuration>
  <config><add key="globalPackagesFolder" value="$work/packages" /></config>
  <packageSources><add key="local" value="$work/feed" /></packageSources>
</configuration>
CONFIG

[ $# -gt 0 ] || set -- quick-start analyzers ranges native trimmed
for part in "$@"; do
    source "$root/build/install/$part.sh"
done
echo "Install check passed."
