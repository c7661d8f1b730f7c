using System.Reflection;
using ActionSelectors.Binding;
using ActionSelectors.Conditions;
using ActionSelectors.Declaring;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.ApiExplorer;

/// <summary>One of the actions behind an operation.</summary>
internal sealed class Variant
{
    public Variant(ApiDescription description, bool matchParameters, bool hasRivals)
    {
        Description = description;
        var action = description.ActionDescriptor;
        Method = (action as ControllerActionDescriptor)?.MethodInfo
            ?? action.EndpointMetadata.OfType<MethodInfo>().FirstOrDefault();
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
        Conditions = Declaration.Of(endpoint, AppRules.None with { MatchParameters = matchParameters }).Among(hasRivals);
    }

    public ApiDescription Description { get; }

    public MethodInfo? Method { get; }

    public ConditionSet? Conditions { get; }

    /// <summary>The path's parameters, in order. Variants may name them differently.</summary>
    public List<string> PathNames { get; }

    public ApiParameterDescription? Body => Description.ParameterDescriptions.FirstOrDefault(p => p.Source == BindingSource.Body);

    /// <summary>What it binds from the path, query, headers and form.</summary>
    public IEnumerable<ApiParameterDescription> Parameters => Description.ParameterDescriptions.Where(parameter =>
        parameter.Source != BindingSource.Body
            && !parameter.Name.StartsWith(HandlerClicks.HeaderPrefix, StringComparison.Ordinal));

    public IEnumerable<ApiResponseType> Responses =>
        Description.SupportedResponseTypes.DefaultIfEmpty(new ApiResponseType { StatusCode = StatusCodes.Status200OK });

    public static bool IsForm(ApiParameterDescription parameter) =>
        parameter.Source == BindingSource.Form || parameter.Source == BindingSource.FormFile
            || parameter.Source is CompositeBindingSource;

    public static bool HasContent(ApiResponseType response) => response.Type is not null && response.Type != typeof(void);

    public static string StatusOf(ApiResponseType response) => response.IsDefaultResponse ? "default" : $"{response.StatusCode}";
}
