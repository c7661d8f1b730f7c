using Microsoft.AspNetCore.Http.Metadata;

namespace ActionSelectors.Matching;

/// <summary>Reads where a minimal API handler binds its parameters from.</summary>
internal static class HandlerParameters
{
    public static List<BoundParameter> Of(Endpoint endpoint) =>
    [
        .. from parameter in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
           let binding = Declared(parameter) ?? Inferred(parameter, endpoint)
           where binding.Source != Sources.None
           select BoundParameter.Create(
               parameter.ParameterInfo,
               binding.Name ?? parameter.Name,
               binding.Source,
               BoundParameter.IsDeclaredOptional(parameter.ParameterInfo)),
    ];

    private static (Sources Source, string? Name)? Declared(IParameterBindingMetadata parameter) =>
        parameter.ParameterInfo.GetCustomAttributes(inherit: true)
            .Select(attribute => attribute switch
            {
                FromButtonAttribute => (Sources.None, null),
                IFromRouteMetadata route => (Sources.Route, route.Name),
                IFromQueryMetadata query => (Sources.Query, query.Name),
                IFromHeaderMetadata header => (Sources.Headers, header.Name),
                IFromFormMetadata form => (Sources.Form, form.Name),
                _ => default((Sources, string?)?),
            })
            .FirstOrDefault(binding => binding is not null);

    private static (Sources Source, string? Name) Inferred(IParameterBindingMetadata parameter, Endpoint endpoint)
    {
        var type = parameter.ParameterInfo.ParameterType;
        if (type == typeof(IFormFile) || type == typeof(IFormFileCollection))
        {
            return (Sources.Form, null);
        }

        // The framework sets HasTryParse on all that it binds from text, and on no body or service.
        if (!parameter.HasTryParse)
        {
            return (Sources.None, null);
        }

        var inRoute = (endpoint as RouteEndpoint)?.RoutePattern.GetParameter(parameter.Name) is not null;
        return (inRoute ? Sources.Route : Sources.Query, null);
    }
}
