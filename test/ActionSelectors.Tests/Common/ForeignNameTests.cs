using System.Diagnostics.Metrics;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Tests.Common;

/// <summary>Each name that the package looks up is still what the framework or the library calls it.</summary>
public sealed class ForeignNameTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    private static readonly Type Names = typeof(ButtonAttribute).Assembly.GetType("ActionSelectors.Common.ForeignNames", true)!;

    public static TheoryData<string> Constants => [.. Names.GetFields().Select(each => each.Name)];

    private TestApp App => apps.Get(0, () => new TestApp(Way.Registered, typeof(Crowd.CrowdController))
    {
        Setup = services => services.AddRequestTimeouts(),
        Pipeline = web =>
        {
            web.MapGet("/handler", () => "");
            web.MapGroup("/group");
            web.MapFallbackToController("Missing", "Crowd");
        },
    });

    private IEnumerable<Type> Sources => ((CompositeEndpointDataSource)App.Services.GetRequiredService<EndpointDataSource>())
        .DataSources.Select(source => source.GetType());

    [Theory, MemberData(nameof(Constants))]
    public async Task The_name_is_true(string constant)
    {
        var name = ValueOf(constant);

        Assert.True(constant switch
        {
            "HandlerDataSource" or "GroupDataSource" or "ControllerDataSource" => Sources.Any(source => source.Name == name),
            "ConstraintPolicy" => App.Services.GetServices<MatcherPolicy>().Any(policy => policy.GetType().Name == name),
            "FallbackTargetProperty" =>
                FallbackTarget().GetType().GetProperty(name)?.PropertyType == typeof(RouteValueDictionary),
            "RoutingCounter" => await HasInstrumentAsync(name),
            "FrameworkNamespace" => IsIn(typeof(RequireHttpsAttribute), name),
            "RoutingNamespace" => HasPoliciesIn(typeof(HostMatcherPolicy), name),
            "MvcNamespace" => HasPoliciesIn(typeof(ControllerBase), name),
            "ODataNamespace" => HasPoliciesIn(typeof(Microsoft.AspNetCore.OData.ODataOptions), name),
            "VersioningNamespace" => HasPoliciesIn(typeof(Asp.Versioning.IApiVersioningFeature), name),
            "UnhandledItem" => (await UnhandledAsync()).Items.ContainsKey(name),
            "BasePoliciesProperty" => typeof(OutputCacheOptions).GetProperty(name, Hidden) is not null,
            "TimeoutService" => App.Services.GetService(Type.GetType(name, true)!) is not null,
#if NET11_0_OR_GREATER
            "CachePolicyProvider" => Type.GetType(name) == typeof(IOutputCachePolicyProvider),
            "RoutePatternProperty" => name == nameof(Microsoft.AspNetCore.Mvc.ApiExplorer.ApiDescription.RoutePattern),
#else
            "CachePolicyProvider" => Type.GetType(name) is null,
            "RoutePatternProperty" => typeof(Microsoft.AspNetCore.Mvc.ApiExplorer.ApiDescription).GetProperty(name) is null,
#endif
            "ComponentMetadata" => name == nameof(Microsoft.AspNetCore.Components.Endpoints.ComponentTypeMetadata),
            "ComponentTypeProperty" => name == nameof(Microsoft.AspNetCore.Components.Endpoints.ComponentTypeMetadata.Type),
            "LimitMessagePattern" => Regex.IsMatch(await LimitMessageAsync(), name),
            "VersioningFeature" => name == nameof(Asp.Versioning.IApiVersioningFeature),
            "ApiVersion" => name == nameof(Asp.Versioning.ApiVersion),
            "JsonNetFormatter" => name == nameof(NewtonsoftJsonInputFormatter),
            "JsonNetSettingsProperty" => typeof(NewtonsoftJsonInputFormatter).GetProperty(name, Hidden) is not null,
            "JsonNetDepthProperty" => name == nameof(Newtonsoft.Json.JsonSerializerSettings.MaxDepth),
            "JsonNetResolverProperty" => name == nameof(Newtonsoft.Json.JsonSerializerSettings.ContractResolver),
            "JsonNetNameMethod" => name == nameof(Newtonsoft.Json.Serialization.DefaultContractResolver.GetResolvedPropertyName),
            "JsonNetConverterAttribute" => Type.GetType(name) == typeof(Newtonsoft.Json.JsonConverterAttribute),
            "JsonNetEnumConverter" => name == typeof(Newtonsoft.Json.Converters.StringEnumConverter).FullName,
            "BuiltInDocuments" or "SwashbuckleDocuments" => Type.GetType(name)?.GetMethod(ValueOf("DocumentNamesMethod")) != null,
            "DocumentNamesMethod" => Type.GetType(ValueOf("BuiltInDocuments"))?.GetMethod(name)?.GetParameters() is [],
            "SwashbuckleOperation" => name == typeof(Swashbuckle.AspNetCore.Annotations.SwaggerOperationAttribute).FullName,
            "SwashbuckleIgnore" => name == nameof(Swashbuckle.AspNetCore.Annotations.SwaggerIgnoreAttribute),
            "NSwagOperation" => name == nameof(NSwag.Annotations.OpenApiOperationAttribute),
            "NSwagIgnore" => name == nameof(NSwag.Annotations.OpenApiIgnoreAttribute),
            _ => throw new InvalidOperationException($"{constant} has no check."),
        });
    }

    [Fact]
    public void The_tests_run_on_the_version_that_they_were_built_for()
    {
#if NET11_0_OR_GREATER
        const int Built = 11;
#else
        const int Built = 10;
#endif
        Assert.Equal((Built, Built), (Environment.Version.Major, typeof(HttpContext).Assembly.GetName().Version!.Major));
        Assert.Contains($"/net{Built}.0/", AppContext.BaseDirectory.Replace('\\', '/'));
    }

    private static async Task<string> LimitMessageAsync()
    {
        using var reader = new Microsoft.AspNetCore.WebUtilities.FormReader("a=1&b=2") { ValueCountLimit = 1 };
        return (await Assert.ThrowsAsync<InvalidDataException>(() => reader.ReadFormAsync())).Message;
    }

    private static string ValueOf(string constant) => (string)Names.GetField(constant)!.GetRawConstantValue()!;

    private static bool IsIn(Type type, string space) => type.Namespace!.StartsWith(space, StringComparison.Ordinal);

    private static bool HasPoliciesIn(Type anyOfAssembly, string space)
    {
        var policies = anyOfAssembly.Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(MatcherPolicy))).ToList();
        return policies.Count > 0 && policies.TrueForAll(policy => IsIn(policy, space));
    }

    private IDynamicEndpointMetadata FallbackTarget() => App.Services.GetRequiredService<EndpointDataSource>().Endpoints
        .SelectMany(endpoint => endpoint.Metadata).OfType<IDynamicEndpointMetadata>().Single();

    private async Task<HttpContext> UnhandledAsync()
    {
        var context = new DefaultHttpContext();
        await new ApplicationBuilder(App.Services).Build()(context);
        return context;
    }

    private async Task<bool> HasInstrumentAsync(string name)
    {
        await App.GetAsync("/handler");
        var isFound = false;
        using var listener = new MeterListener { InstrumentPublished = (instrument, _) => isFound |= instrument.Name == name };
        listener.Start();
        return isFound;
    }
}
