using NetArchTest.Rules;

namespace ActionSelectors.Tests.Docs;

/// <summary>A folder is a namespace, and uses only the folders below it.</summary>
public sealed class LayerTests
{
    private const string Root = nameof(ActionSelectors);

    // From the bottom. "" is the project's own folder.
    private static readonly string[] Layers =
    [
        "Common", "Selectors/Options", "Matching/Bodies", "Matching/Requests", "Matching/Conditions", "Matching/Declarations",
        "Matching/Endpoints", "Matching/Ranking", "Matching/Binding", "Matching/Handlers", "Matching/Caching", "Matching/Cors",
        "Matching/Refusals", "Matching",
        "Routing", "Diagnostics/Cures", "Diagnostics/Page", "Diagnostics/Startup", "Diagnostics", "ActionConstraints",
        "Selectors", "TagHelpers", "ApiExplorer", "",
    ];

    private static readonly string[] Apart = ["Errors", "Authorization"];

    private static readonly string Project = Path.Combine(Repository.Root, "src", Root);

    public static TheoryData<string> Folders => [.. Layers, .. Apart];

    [Fact]
    public void Every_folder_has_its_place() => Assert.Equal(
        Layers.Concat(Apart).Order(), SourceFiles().Select(FolderOf).Distinct().Order());

    [Theory, MemberData(nameof(Folders))]
    public void A_folder_uses_only_those_below_it(string folder)
    {
        var allowed = Apart.Contains(folder) ? ["Common"]
            : Layers.TakeWhile(layer => layer != folder)
                .Concat(folder is "Diagnostics/Startup" or "Diagnostics" or "" ? Apart : []);
        var forbidden = Layers.Concat(Apart).Except(allowed).Where(other => other != folder).SelectMany(TypesIn).ToArray();

        Assert.NotEmpty(TypesIn(folder));
        Assert.Empty(Users(TypesIn(folder), forbidden));
    }

    [Fact]
    public void The_check_sees_a_use_inside_an_async_method() =>
        Assert.NotEmpty(Users([$"{Root}.Matching.CandidateChooser"], [$"{Root}.Matching.Ranking.CandidateRanker"]));

    [Fact]
    public void Public_types_share_one_namespace_and_others_have_their_folders() => Assert.All(SourceFiles(), file =>
    {
        var code = File.ReadAllText(file);
        var isPublic = code.Contains("\npublic ");
        Assert.True(
            isPublic ? code.Contains($"namespace {Root};") || code.Contains("namespace Microsoft.")
                : code.Contains($"namespace {NamespaceOf(FolderOf(file))};"),
            file);
    });

    private static string[] Users(string[] types, string[] used) => used.Length == 0 ? [] :
    [
        .. Types.InAssembly(typeof(ButtonAttribute).Assembly).That().HaveDependencyOnAny(used).GetTypes()
            .Select(type => type.FullName!.Split('+')[0]).Where(types.Contains).Distinct(),
    ];

    private static IEnumerable<string> SourceFiles() => Directory.EnumerateFiles(Project, "*.cs", SearchOption.AllDirectories)
        .Where(file => FolderOf(file).Split('/')[0] is not ("obj" or "bin"));

    private static string FolderOf(string file) =>
        Path.GetDirectoryName(Path.GetRelativePath(Project, file))!.Replace(Path.DirectorySeparatorChar, '/');

    private static string NamespaceOf(string folder) => $"{Root}.{folder.Replace('/', '.')}";

    // A public type belongs to the folder that its file is in.
    private static string[] TypesIn(string folder) =>
    [
        .. typeof(ButtonAttribute).Assembly.GetTypes()
            .Where(type => !type.IsNested && (type.IsPublic
                ? File.Exists(Path.Combine(Project, folder, type.Name.Split('`')[0] + ".cs"))
                : type.Namespace == NamespaceOf(folder)))
            .Select(type => type.FullName!),
    ];
}
