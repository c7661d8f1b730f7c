using System.Reflection;
using ActionSelectors.Common;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Handlers;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.ApiExplorer;

/// <summary>One of the actions behind an operation.</summary>
internal sealed class Variant
{
    public Variant(ApiDescription description, AppSettings rules, bool hasOverloads)
    {
        Description = description;
        var action = description.ActionDescriptor;
        PathNames = [.. OverloadDescriptionProvider.PathParameter().Matches(description.RelativePath ?? "")
            .Select(m => m.Groups["name"].Value)];

        // A handler's description lacks the route pattern, which decides where its parameters bind from.
        var endpoint = action is ControllerActionDescriptor
            ? ActionEndpoint.For(action)
            : new RouteEndpoint(
                _ => Task.CompletedTask,
                RoutePatternFactory.Parse(string.Join('/', PathNames.Select(name => $"{{{name}}}"))),
                0,
                new(action.EndpointMetadata),
                action.DisplayName);
        Method = ActionNames.MethodOf(endpoint);
        var declaration = Declaration.Of(endpoint, rules);
        Conditions = declaration.InForce(hasOverloads);
        Priority = declaration.Priority;
    }

    public ApiDescription Description { get; }

    public MethodInfo? Method { get; }

    public ConditionSet? Conditions { get; }

    public int Priority { get; }

    /// <summary>The path's parameters, in order. Variants may name them differently.</summary>
    public List<string> PathNames { get; }

    public IList<object> Metadata => Description.ActionDescriptor.EndpointMetadata;

    public IEnumerable<object> Attributes => Method?.GetCustomAttributes(inherit: true) ?? [];

    public bool BindsClicks => Description.ParameterDescriptions.Any(IsClick);

    /// <summary>Whether Swashbuckle's or NSwag's attribute hides it.</summary>
    public bool IsIgnored =>
        Metadata.Any(item => item.GetType().Name is ForeignNames.SwashbuckleIgnore or ForeignNames.NSwagIgnore);

    /// <summary>Null if it does not say, and so goes by the app's policy.</summary>
    public bool? NeedsSignIn
    {
        get
        {
            if (Metadata.OfType<IAllowAnonymous>().Any())
            {
                return false;
            }

            return Metadata.Any(item => item is IAuthorizeData or AuthorizationPolicy) ? true : null;
        }
    }

    public ApiParameterDescription? Body => Description.ParameterDescriptions.FirstOrDefault(p => p.Source == BindingSource.Body);

    /// <summary>The type of its body. One that selects by JSON and reads the bytes itself takes any.</summary>
    public Type? BodyType => Body?.Type ?? (Required.Any(c => c.Fields[0].Sources == Sources.Json) ? typeof(object) : null);

    public IEnumerable<ApiRequestFormat> RequestFormats => Description.SupportedRequestFormats.Count == 0 && BodyType is not null
        ? [new() { MediaType = "application/json" }]
        : Description.SupportedRequestFormats;

    /// <summary>
    /// The form encodings that it does not refuse. ApiExplorer overlooks <c>[Consumes]</c> on a form without files.
    /// </summary>
    public IEnumerable<string> Taken(params string[] encodings) =>
        Description.ActionDescriptor.EndpointMetadata.OfType<IAcceptsMetadata>().LastOrDefault() is { } accepts
            ? encodings.Intersect(accepts.ContentTypes, StringComparer.OrdinalIgnoreCase)
            : encodings;

    /// <summary>The conditions that a request can meet only by carrying a name.</summary>
    public IEnumerable<Condition> Required => Conditions?.Conditions.Where(condition => condition.NeedsField) ?? [];

    /// <summary>What it binds from the path, query, headers and form.</summary>
    public IEnumerable<ApiParameterDescription> Parameters =>
        Description.ParameterDescriptions.Where(parameter => parameter.Source != BindingSource.Body && !IsClick(parameter));

    /// <summary>Its responses. Content of a type that it does not declare is <see cref="object"/>.</summary>
    public IEnumerable<ApiResponseType> Responses => Description.SupportedResponseTypes
        .DefaultIfEmpty(new ApiResponseType { StatusCode = StatusCodes.Status200OK })
        .Select(response => response.StatusCode == StatusCodes.Status200OK ? Completed(response) : response);

    public static bool IsConcerned(ApiDescription description) =>
        description.ActionDescriptor.EndpointMetadata.OfType<ISelector>().Any() || description.ParameterDescriptions.Any(IsClick);

    public static bool IsClick(ApiParameterDescription parameter) =>
        parameter.Name.StartsWith(HandlerClicks.HeaderPrefix, StringComparison.Ordinal);

    public static bool IsForm(ApiParameterDescription parameter) =>
        parameter.Source == BindingSource.Form || parameter.Source == BindingSource.FormFile
            || parameter.Source is CompositeBindingSource;

    public static bool HasContent(ApiResponseType response) => response.Type is not null && response.Type != typeof(void);

    public static string StatusOf(ApiResponseType response) => response.IsDefaultResponse ? "default" : $"{response.StatusCode}";

    private ApiResponseType Completed(ApiResponseType response)
    {
        var returned = Method?.ReturnType ?? typeof(void);
        var returnsNothing = returned == typeof(void) || returned == typeof(Task) || returned == typeof(ValueTask);
        return new ApiResponseType
        {
            StatusCode = response.StatusCode,
            Description = response.Description,
            Type = HasContent(response) || returnsNothing ? response.Type : typeof(object),
            ApiResponseFormats = FormatsOf(response),
        };
    }

    private IList<ApiResponseFormat> FormatsOf(ApiResponseType response)
    {
        var accepted = Conditions?.Conditions.OfType<AcceptCondition>().SelectMany(accept => accept.Types) ?? [];
        var mediaTypes = accepted.Where(type => !type.MatchesAllTypes).Select(type => type.ToString()).ToList();
        if (mediaTypes.Count == 0 && response.ApiResponseFormats.Count == 0)
        {
            mediaTypes.AddRange(Metadata.OfType<IApiResponseMetadataProvider>().SelectMany(ContentTypesOf));
        }

        return mediaTypes.Count == 0
            ? response.ApiResponseFormats
            : mediaTypes.ConvertAll(type => new ApiResponseFormat { MediaType = type });
    }

    private static IEnumerable<string> ContentTypesOf(IApiResponseMetadataProvider provider)
    {
        var types = new Microsoft.AspNetCore.Mvc.Formatters.MediaTypeCollection();
        provider.SetContentTypes(types);
        return provider.StatusCode == StatusCodes.Status200OK ? types : [];
    }
}
