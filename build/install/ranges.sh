# Both ends of each package's dependency range.

check_end() {
    echo "== .NET $1 with Microsoft.AspNetCore.* $2, Swashbuckle $3, NSwag $4"
    new_app web "ends-$1-$2"
    target "$1"
    shift
    for ours in "" .OpenApi .Swashbuckle .NSwag .Testing; do add_ours ActionSelectors$ours; done
    add Microsoft.AspNetCore.OpenApi "$1"
    add Microsoft.AspNetCore.Mvc.Testing "$1"
    add Swashbuckle.AspNetCore.SwaggerGen "$2"
    add NSwag.AspNetCore "$3"
    [ -z "${4:-}" ] || add Microsoft.OpenApi "$4"
    cp "$root/build/install/Documents.cs" Program.cs
    # The exceptions describe the machine's package sources, and advisories about the oldest versions.
    dotnet build -o out -warnaserror '-warnnotaserror:NU1603;NU1900;NU1901;NU1902;NU1903;NU1904;NU1905'

    start "$dotnet" out/Shop.dll
    for document in /openapi/v1.json /swashbuckle/v1.json /nswag/v1.json; do
        expect 200 anyOf $document
    done
    stop
    ASPNETCORE_TEST_CONTENTROOT_SHOP=$PWD "$dotnet" out/Shop.dll route-test > "$work/log" 2>&1 \
        || fail "the route test failed: $(cat "$work/log")"
}

check_end 10 10.0.0 10.0.0 14.7.1
check_end 10 10.0.15 10.3.1 14.8.0 2.13.1
check_end 11 11.0.0 11.0.1 14.8.0 3.11.1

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

echo "== Swashbuckle 11 on .NET 10"
new_app web swashbuckle-11
add_ours ActionSelectors.Swashbuckle
add Swashbuckle.AspNetCore.SwaggerGen 11.0.1
grep -vE 'Testing|[fF]actory|AddOpenApi|MapOpenApi|UseOpenApi' "$root/build/install/Documents.cs" \
    | sed 's/AddSwaggerGen(.*/&;/' > Program.cs
dotnet build -o out -warnaserror:NU1605,NU1608
start dotnet out/Shop.dll
expect 200 anyOf /swashbuckle/v1.json
stop
