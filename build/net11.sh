#!/usr/bin/env bash
# Runs .NET 11 where only SDK 10 is installed. Delete this file and Net11.targets when global.json asks for SDK 11.
#   build/net11.sh host           prints the path of a dotnet that has the .NET 11 runtime
#   build/net11.sh test [options] builds the tests for net11.0 and runs them there, with those options of dotnet test
set -euo pipefail
cd "$(dirname "$0")/.."
version=11.0.0
root=$PWD/artifacts/net11

# Lays the runtime's packages out as an installation.
assemble() {
    local rid name package
    rid=$(dotnet --info | awk '$1 == "RID:" { print $2 }')
    download=$(mktemp -d)
    trap 'rm -rf "$download"' EXIT
    cat > "$download/Runtime.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup>
    <PackageDownload Include="Microsoft.NETCore.App.Runtime.$rid;Microsoft.AspNetCore.App.Runtime.$rid" Version="[$version]" />
  </ItemGroup>
</Project>
PROJECT
    dotnet restore "$download" --packages "$download/packages" >&2

    for name in Microsoft.NETCore.App Microsoft.AspNetCore.App; do
        package=$download/packages/$(tr '[:upper:]' '[:lower:]' <<< "$name").runtime.$rid/$version
        mkdir -p "$root/shared/$name/$version"
        find "$package/runtimes/$rid" -type f -exec cp {} "$root/shared/$name/$version" \;
    done

    mkdir -p "$root/host/fxr/$version"
    cp "$root/shared/Microsoft.NETCore.App/$version"/libhostfxr.* "$root/host/fxr/$version"
    cp "$(readlink -f "$(command -v dotnet)")" "$root/dotnet"
}

if grep -q '^Microsoft.AspNetCore.App 11\.' <<< "$(dotnet --list-runtimes)"; then
    host=$(command -v dotnet)
else
    host=$root/dotnet
    [ -x "$host" ] || assemble
fi

case ${1:-} in
    host) echo "$host" ;;
    test)
        dotnet build -p:Net=11
        for project in test/*Tests; do
            dotnet test "$project/bin/Debug/net11.0/${project#test/}.dll" "${@:2}" -- RunConfiguration.DotNetHostPath="$host"
        done
        ;;
    *) echo "Unknown part '${1:-}'. Use host or test." >&2; exit 2 ;;
esac
