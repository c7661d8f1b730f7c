#!/usr/bin/env bash
# Does what a new user does, outside the checkout: dotnet new mvc, add ActionSelectors, paste the README's example and
# run it. Once with the package from a local feed, and once with a project reference into a clone of the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

fail() { echo "Install check failed: $*" >&2; exit 1; }

# Prints the nth code block of a language in a Markdown file.
block() { awk -v fence="\`\`\`$2" -v n="$3" '$0 == "```" { on = 0 } on; $0 == fence && ++seen == n { on = 1 }' "$root/$1"; }

# Requests a URL of the running app, and expects a status and a piece of text.
expect() {
    local status=$1 text=$2 path=$3 got
    shift 3
    got=$(curl -s --noproxy '*' --max-time 30 -o "$work/body" -w '%{http_code}' "$@" "$url$path")
    [ "$got" = "$status" ] && grep -qE "$text" "$work/body" || fail "$path $* gave $got: $(cat "$work/body")"
}

paste_example() {
    block README.md csharp 1 > "$work/setup"
    { grep '^using' "$work/setup"; sed -e '/AddControllersWithViews();/,$d' Program.cs
      grep -v '^using' "$work/setup"; sed -e '1,/AddControllersWithViews();/d' Program.cs; } > "$work/Program.cs"
    mv "$work/Program.cs" Program.cs
    block README.md csharp 2 > Controllers/OrdersController.cs
    echo 'public class FaultController { public void Index() => throw new InvalidOperationException(); }' > Controllers/FaultController.cs
}

run_example() {
    dotnet build -warnaserror:CS -o out
    dotnet out/Shop.dll --urls http://127.0.0.1:0 > "$work/log" 2>&1 &
    server=$!
    for _ in $(seq 300); do
        url=$(grep -oE 'http://127\.0\.0\.1:[1-9][0-9]*' "$work/log" | head -1) && break || sleep 0.2
    done
    [ -n "$url" ] || fail "the app did not start: $(cat "$work/log")"

    expect 200 'Saved order 7' /Orders/Edit/7 -d 'Save=&customer=Ann'
    expect 200 'Deleted order 7' /Orders/Edit/7 -F Delete=
    expect 400 'more than one action' /Orders/Edit/7 -d 'Save=&Delete='
    expect 500 'Request ID:</strong> <code>00-' /Fault
    grep -q 'HandleError\] answers it' "$work/log" || fail "the error page did not come from [HandleError]"
    kill "$server"
    wait "$server" || true
    server=
}

new_app() { dotnet new mvc -n Shop -o "$work/$1" --no-restore; cd "$work/$1"; }

echo "== From a package"
dotnet pack "$root/src/ActionSelectors" -o "$work/feed"
for part in README.md lib/net10.0/ActionSelectors.xml; do
    grep -qa "$part" "$work"/feed/*.nupkg || fail "the package lacks $part"
done
grep -qa ActionSelectors.pdb "$work"/feed/*.snupkg || fail "there are no symbols"
new_app packaged
# A package folder of its own, so that no earlier build of the same version can stand in.
cat > NuGet.config <<CONFIG
<configuration>
  <config><add key="globalPackagesFolder" value="$work/packages" /></config>
  <packageSources><clear /><add key="local" value="$work/feed" /></packageSources>
</configuration>
CONFIG
unset NUGET_PACKAGES
dotnet add package ActionSelectors
paste_example
run_example

echo "== The documented line silences the route conflict warnings"
cat > Program.cs <<'CODE'
using ActionSelectors;
using Microsoft.AspNetCore.Mvc;

var app = WebApplication.Create(args);
app.MapPost("/a", [Button("Save")] () => "");
app.MapPost("/a", [Button("Delete")] () => "");
app.MapPost("/b", () => "").RequireButton("Save");
app.Start();

[ParametersMatch]
public class BooksController : Controller
{
    [HttpGet("books")] public void Get() { }
    [HttpGet("books")] public void Get(int page) { }
}
CODE
dotnet build -o out > "$work/log"
grep -q ASP0022 "$work/log" && grep -q ASP0023 "$work/log" || fail "the SDK no longer warns; update docs/minimal-apis.md"
sed -i "s#</PropertyGroup>#$(block docs/minimal-apis.md xml 1)&#" Shop.csproj
dotnet build -warnaserror -o out

echo "== A fluent selector without registration stops the app at startup"
! dotnet out/Shop.dll --urls http://127.0.0.1:0 > "$work/log" 2>&1 || fail "the app started"
grep -q 'Call builder.Services.AddActionSelectors()' "$work/log" || fail "the error does not name the cure: $(cat "$work/log")"

echo "== From a clone"
git clone --quiet "file://$root" "$work/clone"
new_app referenced
dotnet add reference ../clone/src/ActionSelectors/ActionSelectors.csproj
paste_example
run_example

echo "Install check passed."
