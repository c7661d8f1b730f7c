# An MVC app, trimmed as far as MVC allows: only the assemblies that say they can be, such as ours.

echo "== A trimmed MVC app"
new_app mvc trimmed
add_ours ActionSelectors
sed -i 's/AddControllersWithViews()/&.AddActionSelectors()/' Program.cs
cat > Controllers/RowsController.cs <<'CODE'
using ActionSelectors;
using Microsoft.AspNetCore.Mvc;

public class RowsController : Controller
{
    [HttpGet] public IActionResult Index() => View();
    [HttpPost, ActionName("Index"), Button("drop-", IsPrefix = true)] public string Drop([FromButton] int id) => $"dropped {id}";
}
CODE
mkdir Views/Rows
printf '@addTagHelper *, ActionSelectors\n<form method="post"><button asp-button="drop-7"></button></form>' > Views/Rows/Index.cshtml
cat > Directory.Build.targets <<'PROJECT'
<Project>
  <Target Name="TrimOnlyOurs" AfterTargets="PrepareForILLink">
    <ItemGroup>
      <ManagedAssemblyToLink TrimMode="copy" Condition="'%(Filename)' != 'ActionSelectors'" />
    </ItemGroup>
  </Target>
</Project>
PROJECT
dotnet publish -o out -p:PublishTrimmed=true -p:TrimMode=partial -p:SuppressTrimAnalysisWarnings=true \
    -p:JsonSerializerIsReflectionEnabledByDefault=true -p:MvcEnhancedModelMetadataSupport=true

start out/Shop --environment Development
expect 200 '<button name="drop-7">' /Rows
expect 200 '^dropped 7$' /Rows -d drop-7=
stop
