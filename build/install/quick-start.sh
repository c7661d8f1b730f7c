# The README's example in a new MVC app: once from the package, and once by a reference into a clone of the last commit.

# Prints the README's nth block of a language, which is C# by default.
block() { awk -v n="$1" -v fence='```'"${2:-csharp}" '$0 == "```" { on = 0 } on; $0 == fence && ++seen == n { on = 1 }' "$root/README.md"; }

run_example() {
    { block 1; block 3; } > "$work/setup"
    { grep '^using' "$work/setup"; sed -e '/AddControllersWithViews();/,$d' Program.cs
      grep -v '^using' "$work/setup"; sed -e '1,/AddControllersWithViews();/d' Program.cs; } > "$work/Program.cs"
    mv "$work/Program.cs" Program.cs
    # The template has no sign-in, so any user will do.
    sed -i 's/^var app = /builder.Services.AddAuthorization(o => o.DefaultPolicy = Anyone);\n&/' Program.cs
    echo 'partial class Program { static readonly Microsoft.AspNetCore.Authorization.AuthorizationPolicy Anyone =
        new Microsoft.AspNetCore.Authorization.AuthorizationPolicyBuilder().RequireAssertion(_ => true).Build(); }' > Anyone.cs
    block 2 > Controllers/OrdersController.cs
    mkdir Views/Orders
    block 1 html > Views/Orders/Edit.cshtml
    block 1 html | sed 's/<form /&action="\/Orders\/Edit\/7" /; s/"Delete"/"Delte"/' > Views/Home/Privacy.cshtml
    echo 'public class FaultController { public void Index() => throw new InvalidOperationException(); }' \
        > Controllers/FaultController.cs
    dotnet build -warnaserror:CS -o out

    start dotnet out/Shop.dll
    expect 200 '<button name="Delete">' /Orders/Edit/7 -c "$work/cookies"
    token=$(grep -oP '__RequestVerificationToken" type="hidden" value="\K[^"]+' "$work/body")
    signed=(-b "$work/cookies" -H "RequestVerificationToken: $token")
    expect 200 'Saved order 7' /Orders/Edit/7 -d 'Save=&customer=Ann' "${signed[@]}"
    expect 200 'Deleted order 7' /Orders/Edit/7 -F Delete= "${signed[@]}"
    expect 400 'more than one action' /Orders/Edit/7 -d 'Save=&Delete='
    expect 200 '<button name="Delte">' /Home/Privacy
    expect 500 'Request ID:</strong> <code>00-' /Fault
    grep -q 'HandleError\] answers it' "$work/log" || fail "the error page did not come from [HandleError]"
    stop

    start dotnet out/Shop.dll --environment Development
    expect 200 '<button name="Delete">' /Orders/Edit/7
    ! grep 'warn: ActionSelectors' "$work/log" || fail "the example starts with a warning"
    expect 500 "has 'Delte', where an action expects 'Delete'" /Home/Privacy
    stop
}

echo "== From a package"
for package in "$work"/feed/*.nupkg; do
    grep -qa README.md "$package" || fail "$package has no README"
done
grep -qa lib/net10.0/ActionSelectors.xml "$work/feed/ActionSelectors.$version.nupkg" || fail "there are no XML docs"
grep -qa ActionSelectors.pdb "$work/feed/ActionSelectors.$version.snupkg" || fail "there are no symbols"
new_app mvc packaged
add_ours ActionSelectors
run_example

echo "== A click through the Testing package"
mkdir "$work/clicks"
cd "$work/clicks"
cat > Clicks.csproj <<PROJECT
<Project Sdk="Microsoft.NET.Sdk.Web">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
  <ItemGroup>
    <PackageReference Include="ActionSelectors.Testing" Version="$version" />
    <ProjectReference Include="../packaged/Shop.csproj" />
  </ItemGroup>
</Project>
PROJECT
cat > Clicks.cs <<'CODE'
using ActionSelectors.Testing;

await using var app = new Microsoft.AspNetCore.Mvc.Testing.WebApplicationFactory<OrdersController>();
var page = await app.CreateClient().GetPageAsync("/Orders/Edit/7");
await app.Route(page.Click("Delete")).ShouldMapTo<OrdersController>(c => c.Delete(7));
var next = await page.Set("customer", "Ann").PressEnterAsync("customer");
Console.WriteLine(await next.Response.Content.ReadAsStringAsync());
CODE
dotnet build -o out
# As a test runner does. WebApplicationFactory looks for its manifest in the current folder.
cd out
dotnet Clicks.dll > "$work/log" 2>&1 && grep -q '^Saved order 7$' "$work/log" || fail "the click went astray: $(cat "$work/log")"

echo "== From a clone"
git clone --quiet "file://$root" "$work/clone"
new_app mvc referenced
dotnet add reference ../clone/src/ActionSelectors/ActionSelectors.csproj
run_example
