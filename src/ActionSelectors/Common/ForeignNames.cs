namespace ActionSelectors.Common;

/// <summary>
/// All that the package knows only by name: what the framework keeps internal, and types of libraries that it does not
/// reference. The compiler cannot check these, so <c>ForeignNameTests</c> does.
/// </summary>
internal static class ForeignNames
{
    // Routing
    public const string HandlerDataSource = "RouteEndpointDataSource";
    public const string GroupDataSource = "GroupEndpointDataSource";
    public const string ControllerDataSource = "ControllerActionEndpointDataSource";
    public const string ConstraintPolicy = "ActionConstraintMatcherPolicy";
    public const string FallbackTargetProperty = "Values";
    public const string RoutingCounter = "aspnetcore.routing.match_attempts";

    // Namespaces
    public const string FrameworkNamespace = "Microsoft.AspNetCore.";
    public const string RoutingNamespace = "Microsoft.AspNetCore.Routing";
    public const string MvcNamespace = "Microsoft.AspNetCore.Mvc";
    public const string ODataNamespace = "Microsoft.AspNetCore.OData";
    public const string VersioningNamespace = "Asp.Versioning";

    // Middleware
    public const string UnhandledItem = "__RequestUnhandled";
    public const string BasePoliciesProperty = "BasePolicies";
    public const string TimeoutService = "Microsoft.AspNetCore.Http.Timeouts.ICancellationTokenLinker, Microsoft.AspNetCore.Http";

    // .NET 11
    public const string CachePolicyProvider =
        "Microsoft.AspNetCore.OutputCaching.IOutputCachePolicyProvider, Microsoft.AspNetCore.OutputCaching";
    public const string RoutePatternProperty = "RoutePattern";

    // Blazor. Naming the type in code would keep its assembly, and that assembly's warnings, in a trimmed app.
    public const string ComponentMetadata = "ComponentTypeMetadata";
    public const string ComponentTypeProperty = "Type";

    // The form parsers tell a limit from bad syntax only by the exception's message.
    public const string LimitMessagePattern =
        @"\A(Form|Multipart|Line) [a-z ]+ limit \d+[a-z\d ]* exceeded\.\z|\ALine length limit \d+ exceeded\.\z";

    // API versioning
    public const string VersioningFeature = "IApiVersioningFeature";
    public const string ApiVersion = "ApiVersion";

    // Json.NET
    public const string JsonNetFormatter = "NewtonsoftJsonInputFormatter";
    public const string JsonNetSettingsProperty = "SerializerSettings";
    public const string JsonNetDepthProperty = "MaxDepth";
    public const string JsonNetResolverProperty = "ContractResolver";
    public const string JsonNetNameMethod = "GetResolvedPropertyName";
    public const string JsonNetConverterAttribute = "Newtonsoft.Json.JsonConverterAttribute, Newtonsoft.Json";
    public const string JsonNetEnumConverter = "Newtonsoft.Json.Converters.StringEnumConverter";

    // OpenAPI generators. Each declares IDocumentProvider itself, for the build's tool to find by name.
    public const string BuiltInDocuments = "Microsoft.Extensions.ApiDescriptions.IDocumentProvider, Microsoft.AspNetCore.OpenApi";
    public const string SwashbuckleDocuments =
        "Microsoft.Extensions.ApiDescriptions.IDocumentProvider, Swashbuckle.AspNetCore.SwaggerGen";
    public const string DocumentNamesMethod = "GetDocumentNames";
    public const string SwashbuckleOperation = "Swashbuckle.AspNetCore.Annotations.SwaggerOperationAttribute";
    public const string SwashbuckleIgnore = "SwaggerIgnoreAttribute";
    public const string NSwagOperation = "OpenApiOperationAttribute";
    public const string NSwagIgnore = "OpenApiIgnoreAttribute";
}
