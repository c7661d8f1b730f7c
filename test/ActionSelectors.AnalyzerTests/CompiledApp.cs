using System.Runtime.Loader;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.TestHost;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.Extensions.DependencyInjection;

namespace ActionSelectors.AnalyzerTests;

/// <summary>A controller's source, which can be analyzed, fixed and sent requests.</summary>
internal sealed class CompiledApp(Document document)
{
    public static CompiledApp Of(string actions)
    {
        using var workspace = new AdhocWorkspace();
        var project = workspace.AddProject($"App{Guid.NewGuid():N}", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.ConsoleApplication))
            .WithMetadataReferences(Verify.References);
        var source = $"{Verify.Usings}\n{Verify.Registered}\npublic class ShopController : Controller {{ {actions} }}";
        return new CompiledApp(project.AddDocument("App.cs", source));
    }

    public async Task<Diagnostic[]> WarningsAsync()
    {
        var compilation = await document.Project.GetCompilationAsync();
        return [.. await compilation!.WithAnalyzers([.. Verify.Analyzers]).GetAnalyzerDiagnosticsAsync()];
    }

    /// <summary>The fixes that are offered for its only warning.</summary>
    public async Task<List<CodeAction>> FixesAsync()
    {
        var warning = Assert.Single(await WarningsAsync());
        CodeFixProvider[] providers = [new AddAttributeFix(), new ActionNameFix()];
        var offered = new List<CodeAction>();
        var context = new CodeFixContext(document, warning, (action, _) => offered.Add(action), default);
        await providers.Single(provider => provider.FixableDiagnosticIds.Contains(warning.Id)).RegisterCodeFixesAsync(context);
        return offered;
    }

    /// <returns>The app after the first fix of its only warning, or null if none is offered.</returns>
    public async Task<CompiledApp?> FixAsync()
    {
        var offered = await FixesAsync();
        if (offered.Count == 0)
        {
            return null;
        }

        var change = (await offered[0].GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
        return new CompiledApp(change.ChangedSolution.GetDocument(document.Id)!);
    }

    /// <summary>Sends each "METHOD url body". The outcome is the redirect's target, the action that ran, or the status.</summary>
    public async Task<List<string>> SendAsync(IEnumerable<string> requests)
    {
        using var image = new MemoryStream();
        Assert.True((await document.Project.GetCompilationAsync())!.Emit(image).Success);
        image.Position = 0;
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseTestServer();
        builder.Services.AddControllers().AddApplicationPart(new AssemblyLoadContext(null).LoadFromStream(image))
            .AddActionSelectors();
        await using var app = builder.Build();
        app.MapDefaultControllerRoute();
        await app.StartAsync();

        var outcomes = new List<string>();
        foreach (var request in requests)
        {
            outcomes.Add(OutcomeOf(await app.GetTestServer().SendAsync(context => Fill(context.Request, request.Split(' ')))));
        }

        return outcomes;
    }

    private static void Fill(HttpRequest request, string[] parts)
    {
        var url = new Uri("http://localhost" + parts[1]);
        request.Method = parts[0];
        request.Path = url.AbsolutePath;
        request.QueryString = new QueryString(url.Query);
        if (parts is [_, _, { Length: > 0 } body])
        {
            request.ContentType = body.StartsWith('{') ? "application/json" : "application/x-www-form-urlencoded";
            request.ContentLength = body.Length;
            request.Body = new MemoryStream(Encoding.UTF8.GetBytes(body));
        }
    }

    private static string OutcomeOf(HttpContext context)
    {
        if (context.Response.Headers.Location is [{ } target])
        {
            return target;
        }

        var method = context.GetEndpoint()?.Metadata.GetMetadata<ControllerActionDescriptor>()?.MethodInfo;
        return method is null
            ? $"{context.Response.StatusCode}"
            : $"{method.Name}({string.Join(", ", method.GetParameters().Select(parameter => parameter.Name))})";
    }
}
