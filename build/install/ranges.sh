# Both ends of each package's dependency range.

add() { dotnet add package "$1" --version "$2" --no-restore > /dev/null; }

check_end() {
    echo "== Microsoft.AspNetCore.* $1, Swashbuckle $2, NSwag $3"
    new_app web "ends-$1"
    for ours in OpenApi Swashbuckle NSwag Testing; do add_ours ActionSelectors.$ours; done
    add Microsoft.AspNetCore.OpenApi "$1"
    add Microsoft.AspNetCore.Mvc.Testing "$1"
    add Swashbuckle.AspNetCore.SwaggerGen "$2"
    add NSwag.AspNetCore "$3"
    [ -z "${4:-}" ] || add Microsoft.OpenApi "$4"
    cp "$root/build/install/Documents.cs" Program.cs
    dotnet build -o out -warnaserror:NU1605,NU1608

    start dotnet out/Shop.dll
    for document in /openapi/v1.json /swashbuckle/v1.json /nswag/v1.json; do
        expect 200 anyOf $document
    done
    stop
    ASPNETCORE_TEST_CONTENTROOT_SHOP=$PWD dotnet out/Shop.dll route-test > "$work/log" 2>&1 \
        || fail "the route test failed: $(cat "$work/log")"
}

check_end 10.0.0 10.0.0 14.7.1
check_end 10.0.15 10.3.1 14.8.0 2.13.1

echo "== A companion brings all that its generator needs to build"
new_app web companions
for ours in OpenApi Swashbuckle; do add_ours ActionSelectors.$ours; done
cat > Program.cs <<'CODE'
using ActionSelectors;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddOpenApi(options => options.AddActionSelectorSchemas());
builder.Services.AddSwaggerGen(options => options.AddActionSelectorSchemas());
CODE
dotnet build -o out

echo "== NuGet reports a Swashbuckle beyond the range"
new_app web beyond
add_ours ActionSelectors.Swashbuckle
add Swashbuckle.AspNetCore.SwaggerGen 11.0.1
dotnet restore > "$work/log" || true
grep -qE 'NU1608.*ActionSelectors.Swashbuckle' "$work/log" || fail "NuGet said nothing: $(cat "$work/log")"
