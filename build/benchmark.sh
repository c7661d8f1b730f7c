#!/usr/bin/env bash
# Produces the figures in docs/performance.md, and writes them to artifacts/benchmarks. It needs an otherwise idle machine.
#   build/benchmark.sh                  all parts
#   build/benchmark.sh slow             slow clients, against Kestrel on loopback
#   build/benchmark.sh added [words]    the time that choosing adds, in process; words such as "full Button" pick rows
#   build/benchmark.sh startup          the processor time to the first answer
#   build/benchmark.sh page             the check of asp-button, on a very large page
#   build/benchmark.sh micro [filters]  BenchmarkDotNet, for many overloads and large bodies; LAUNCHES sets its length
set -euo pipefail
cd "$(dirname "$0")/.."
project=test/ActionSelectors.Benchmarks
out=$PWD/artifacts/benchmarks
mkdir -p "$out"

micro() { dotnet run -c Release --project $project -- --filter "${@:-*}" --artifacts "$out"; }

own() { dotnet run -c Release --project $project -- "$@" | tee "$out/$1.txt"; }

case ${1:-all} in
    slow | added | page) own "$@" ;;
    startup) own first-answer ;;
    micro) micro "${@:2}" ;;
    all) own slow; own added; own first-answer; own page; micro ;;
    *) echo "Unknown part '$1'. Use slow, added, startup, page or micro." >&2; exit 2 ;;
esac
