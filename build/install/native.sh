# Every selector and every refusal, in a minimal API app that is published with native AOT.

check_native() {
    echo "== Native AOT on .NET $1"
    new_app web "native-$1"
    target "$1"
    add Microsoft.AspNetCore.OpenApi "$2"
    add_ours ActionSelectors
    cp "$root/build/install/Native.cs" Program.cs
    sed -i 's#</PropertyGroup>#<PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization>&#' Shop.csproj
    dotnet publish -o out -p:TrimmerSingleWarn=false -p:CppCompilerAndLinker=gcc | tee "$work/log"
    ! grep -E 'warning (IL|RDG|ASP|ASEL)[0-9]+' "$work/log" || fail "publishing gave warnings"

    json=(-H 'Content-Type: application/json')
    start out/Shop
    expect 200 '^saved t False$' /edit -d 'title=t&Save='
    expect 200 '^saved t True$' /edit -F title=t -F stay=
    expect 200 '^row 12$' /edit -d 'row-12='
    expect 200 '^deleted$' /edit -d 'command=delete'
    expect 200 '^file a.txt$' /edit -F 'scan=text;filename=a.txt'
    expect 200 '^fruit$' /edit -d 'fruit=Pear'
    expect 200 '^all$' /books
    expect 200 '^page 2$' '/books?page=2&size=5'
    expect 200 '^ids 2$' '/books?ids=1&ids=2'
    expect 200 '^text$' '/books?format=text'
    expect 200 '^fragment$' /books -H 'HX-Request: true'
    expect 200 '^all$' /books -H 'HX-Request: true' -H 'HX-Boosted: true'
    expect 200 '^beta$' /books -b beta=1
    expect 200 '^even$' '/books?n=4'
    expect 200 '^all$' '/books?n=5'
    expect 200 '^search$' '/books?author=ann'
    expect 200 '^number$' /items/5
    expect 200 '^name$' /items/saw
    expect 200 '^csv$' /report -H 'Accept: text/csv'
    expect 200 '^csv$' /report
    expect 200 '^paid$' /hook "${json[@]}" -d '{"type":"paid"}'
    expect 200 'variant that fits it best' /openapi/v1.json

    expect 400 'more than one action' '/books?beta&q'
    expect 400 '"status":400' /edit -d 'other='
    expect 400 'malformed' /edit -H 'Content-Type: multipart/form-data; boundary=b' -d cut
    expect 400 'JSON' /hook "${json[@]}" -d '{"type":'
    expect 413 '"status":413' /edit -d "Save=$(printf 'x%.0s' $(seq 1000))"
    expect 406 '406' /report -H 'Accept: text/plain'
    expect 401 '401' /payroll
    stop
}

check_native 10 10.0.12
check_native 11 11.0.0
