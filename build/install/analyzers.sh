# The packed analyzers: one warning, its fix, and silence on routes that selectors separate.

echo "== Analyzers"
new_app web analyzed
add_ours ActionSelectors
cat > Program.cs <<'CODE'
using ActionSelectors;
using Microsoft.AspNetCore.Mvc;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddActionSelectors();
var app = builder.Build();
app.MapPost("/a", [Button("Save")] () => "");
app.MapPost("/a", [Button("command", "delete")] () => "");
app.MapPost("/b", () => "").RequireButton("Save");
app.Start();

[ParametersMatch]
public class BooksController : Controller
{
    [HttpGet("books")] public void Get() { }
    [HttpGet("books")] public void Get(int page) { }
}
CODE
warnings() { dotnet build -o out --no-incremental | grep -oE 'warning (ASEL|ASP|AD|CS)[0-9]+' | sort -u | xargs || true; }
[ "$(warnings)" = "warning ASEL005" ] || fail "expected ASEL005 alone, but got: $(warnings)"
dotnet format analyzers --diagnostics ASEL005 --no-restore
grep -qF '[Button("command", Value = "delete")]' Program.cs || fail "the fix was not applied"
dotnet build -o out -warnaserror:ASEL005,ASP0022,ASP0023

echo "== Warnings reach Razor files"
echo '@attribute [ActionSelectors.AuthorizeUsers("ann")]' > Payroll.razor
printf '@page\n@functions { [ActionSelectors.Button("Save")] public void OnPost() { } }\n' > Edit.cshtml
dotnet build -o out > "$work/log"
for file in Payroll.razor Edit.cshtml; do
    grep -qE "$file\(.*warning ASEL004" "$work/log" || fail "no ASEL004 in $file: $(cat "$work/log")"
    rm $file
done

echo "== asp-button without its tag helper"
mvc='@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers'
echo '<button asp-button="Save">' > Plain.cshtml
echo '<button asp-button="row-@ViewBag.Id">' > Row.cshtml
printf '%s\n<button asp-action="A" asp-button="Save"></button>' "$mvc" > Linked.cshtml
printf '%s\n<button asp-action="A" asp-button="row-@ViewBag.Id"></button>' "$mvc" > LinkedRow.cshtml
printf '@addTagHelper *, ActionSelectors\n<button asp-button="Save"></button>' > Right.cshtml
found=$(dotnet build -o out | grep -oP '\w+(?=\.cshtml\(\d+,\d+\): warning ASEL009)' | LC_ALL=C sort -u | xargs || true)
[ "$found" = "Linked LinkedRow Plain Row" ] || fail "ASEL009 was reported for: $found"
rm ./*.cshtml

printf '%s\n@addTagHelper *, ActionSelectors\n<a asp-action="A" asp-button="Export"></a>' "$mvc" > Anchor.cshtml
grep -q 'ASEL009.*asp-button goes on button and input' <<< "$(dotnet build -o out)" || fail "<a asp-button> got no such advice"
rm Anchor.cshtml

echo "== Without registration, the compiler warns and a fluent selector stops the app"
sed -i '/AddActionSelectors/d' Program.cs
[ "$(warnings)" = "warning ASEL004 warning ASP0022" ] || fail "expected ASEL004 and ASP0022, but got: $(warnings)"
! dotnet out/Shop.dll --urls http://127.0.0.1:0 > "$work/log" 2>&1 || fail "the app started"
grep -q 'Call builder.Services.AddActionSelectors()' "$work/log" || fail "the error does not name the cure: $(cat "$work/log")"

echo "== Registration from another project raises no warning"
mkdir ../Setup
sed 's|<PropertyGroup>|&<OutputType>Library</OutputType>|' Shop.csproj > ../Setup/Setup.csproj
cat > ../Setup/Setup.cs <<'CODE'
public static class Setup
{
    public static void AddShop(this IServiceCollection services) => services.AddActionSelectors();
}
CODE
dotnet add reference ../Setup/Setup.csproj
sed -i 's/^var app = /builder.Services.AddShop();\n&/' Program.cs
[ -z "$(warnings)" ] || fail "expected no warning, but got: $(warnings)"
