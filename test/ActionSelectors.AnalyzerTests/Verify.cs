using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace ActionSelectors.AnalyzerTests;

/// <summary>Runs all the analyzers over an app. Its source marks what is expected as <c>{|ASEL001:here|}</c>.</summary>
internal static class Verify
{
    public const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Threading;
        global using ActionSelectors;
        global using ActionSelectors.Testing;
        global using Microsoft.AspNetCore.Authorization;
        global using Microsoft.AspNetCore.Builder;
        global using Microsoft.AspNetCore.Http;
        global using Microsoft.AspNetCore.Mvc;
        global using Microsoft.Extensions.DependencyInjection;
        """;

    public const string Start =
        "var builder = WebApplication.CreateBuilder(); builder.Services.AddMvc(); var app = builder.Build();\n";
    public const string Registered = Start + "builder.Services.AddActionSelectors();\n";

    /// <summary>The framework and the package, as the tests have loaded them. Nothing is downloaded.</summary>
    public static MetadataReference[] References { get; } =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
           where !path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal)
               || Path.GetFileName(path) is "ActionSelectors.dll" or "ActionSelectors.Testing.dll"
           select MetadataReference.CreateFromFile(path),
    ];

    public static DiagnosticAnalyzer[] Analyzers =>
    [
        new DeclarationAnalyzer(), new ConflictAnalyzer(), new PlacementAnalyzer(), new AwaitAnalyzer(), new LinkAnalyzer(),
        new TagHelperAnalyzer(),
    ];

    public static Task AnalyzersAsync(string source, bool compiles = true, OutputKind kind = OutputKind.ConsoleApplication)
    {
        var test = SetUp(new AnalyzerTest(), source);
        test.TestState.OutputKind = kind;
        test.CompilerDiagnostics = compiles ? CompilerDiagnostics.Errors : CompilerDiagnostics.None;
        return test.RunAsync();
    }

    public static Task FixAsync<TFix>(string source, string corrected)
        where TFix : CodeFixProvider, new()
    {
        var test = SetUp(new FixTest<TFix>(), source);
        test.FixedState.Sources.Add(corrected);
        test.FixedState.Sources.Add(Usings);
        return test.RunAsync();
    }

    private static T SetUp<T>(T test, string source)
        where T : AnalyzerTest<DefaultVerifier>
    {
        test.ReferenceAssemblies = new("net10.0");
        test.TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck;
        test.TestState.OutputKind = OutputKind.ConsoleApplication;
        test.TestState.AdditionalReferences.AddRange(References);
        test.TestState.Sources.Add(source);
        test.TestState.Sources.Add(Usings);
        return test;
    }

    private sealed class AnalyzerTest : CSharpAnalyzerTest<EmptyDiagnosticAnalyzer, DefaultVerifier>
    {
        protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Analyzers;
    }

    private sealed class FixTest<TFix> : CSharpCodeFixTest<EmptyDiagnosticAnalyzer, TFix, DefaultVerifier>
        where TFix : CodeFixProvider, new()
    {
        protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Analyzers;
    }
}
