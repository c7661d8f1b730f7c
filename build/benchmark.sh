#!/usr/bin/env bash
# Produces the figures in docs/performance.md. It needs wrk and curl, and an otherwise idle machine.
#   build/benchmark.sh                  all parts
#   build/benchmark.sh added [words]    the time that choosing adds, in process; words such as "full Button" pick rows
#   build/benchmark.sh startup          the processor time to the first answer
#   build/benchmark.sh micro [filters]  BenchmarkDotNet, in process; LAUNCHES sets its length
#   build/benchmark.sh load [cases]     wrk against Kestrel on loopback; ROUNDS and DURATION (seconds) set its length
#   build/benchmark.sh crowded [cases]  the same, beside output caching, a fallback controller and API versioning
# A case is a selector and a number of overloads, such as "Button 8".
set -euo pipefail
cd "$(dirname "$0")/.."
project=test/ActionSelectors.Benchmarks
out=$PWD/artifacts/benchmarks
url=http://127.0.0.1:${PORT:-5099}
mkdir -p "$out"

micro() { dotnet run -c Release --project $project -- --filter "${@:-*}" --artifacts "$out"; }

own() { dotnet run -c Release --project $project -- "$@" | tee "$out/$1.txt"; }

# Prints requests a second, and bytes allocated for each request.
measure() {
    local selector=$1 overloads=$2 approach=$3 seconds=$4 target=$(($2 / 2)) query= before
    : > "$out/request.lua"
    case $selector in
        Query) query="?id=1&op=v$target" ;;
        Parameters) query="?id=1&p$target=1" ;;
        Json) cat > "$out/request.lua" <<LUA
wrk.method = "POST"
wrk.headers["Content-Type"] = "application/json"
wrk.body = [==[$(curl -sf "$url/json/$overloads")]==]
LUA
            ;;
        Button) cat > "$out/request.lua" <<LUA
wrk.method = "POST"
wrk.headers["Content-Type"] = "application/x-www-form-urlencoded"
wrk.body = "id=1$(for i in 0 1 2 3 4 5 6 7; do printf '&field%s=value%s' $i $i; done)&b$target="
LUA
    esac
    before=$(curl -sf "$url/allocated")
    wrk -t1 -c16 -d"${seconds}s" -s "$out/request.lua" "$url/$approach/$selector/$overloads$query" > "$out/wrk.txt"
    if grep -E 'Non-2xx|Socket errors' "$out/wrk.txt" >&2; then exit 1; fi
    awk -v bytes=$(($(curl -sf "$url/allocated") - before)) \
        '/requests in/ { count = $1 } /Requests\/sec/ { print $2, bytes / count }' "$out/wrk.txt"
}

median() { sort -g | awk '{ values[NR] = $1 } END { print (values[int((NR + 1) / 2)] + values[int(NR / 2) + 1]) / 2 }'; }

load() {
    local app=$1 approaches=(Lone Constraint Ours) cases=("${@:2}")
    [ $# -gt 1 ] || cases=("Query 8" "Parameters 8" "Button 8" "Json 3" "Query 32" "Button 32")
    dotnet build -c Release $project
    dotnet $project/bin/Release/net10.0/ActionSelectors.Benchmarks.dll serve "$app" "$url" &
    server=$!
    trap 'kill $server' EXIT
    curl -sf --retry 30 --retry-connrefused --retry-delay 1 "$url/allocated" > /dev/null

    # Round 0 warms up. Each later round starts with another approach, so that drift hits all of them alike.
    : > "$out/rounds.txt"
    for round in $(seq 0 "${ROUNDS:-24}"); do
        for case in "${cases[@]}"; do
            for i in 0 1 2; do
                approach=${approaches[$(((i + round) % 3))]}
                result=$(measure $case "$approach" "${DURATION:-1}")
                [ "$round" = 0 ] || echo "$case $approach $round $result" >> "$out/rounds.txt"
            done
        done
    done

    echo "selector overloads approach requests/s median-ratio-to-lone bytes-over-lone"
    for case in "${cases[@]}"; do
        for approach in "${approaches[@]}"; do
            paste -d' ' <(grep "^$case $approach " "$out/rounds.txt") <(grep "^$case Lone " "$out/rounds.txt") > "$out/pairs.txt"
            printf '%s %s %.0f %.3f %+.0f\n' "$case" "$approach" \
                "$(awk '{ print $5 }' "$out/pairs.txt" | median)" \
                "$(awk '{ print $5 / $11 }' "$out/pairs.txt" | median)" \
                "$(awk '{ print $6 - $12 }' "$out/pairs.txt" | median)"
        done
    done | tee "$out/$app.txt"
}

case ${1:-all} in
    added) own added "${@:2}" ;;
    startup) own first-answer ;;
    micro) micro "${@:2}" ;;
    load) load bare "${@:2}" ;;
    crowded) load crowded "${@:2}" ;;
    all) own added; own first-answer; micro; (load bare); (load crowded) ;;
    *) echo "Unknown part '$1'. Use added, startup, micro, load or crowded." >&2; exit 2 ;;
esac
