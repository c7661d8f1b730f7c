using ActionSelectors.Conditions;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Declaring;

/// <summary>Reads how a minimal API handler binds its parameters, whether its delegate is compiled or generated.</summary>
internal static class HandlerParameters
{
    private static readonly string[] MethodsWithoutBody = ["GET", "DELETE", "HEAD", "OPTIONS", "TRACE", "CONNECT"];

    public static List<BoundParameter> Of(Endpoint endpoint) =>
    [
        .. from parameter in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
           let binding = Declared(parameter) ?? (Inferred(parameter, endpoint), null)
           where binding.Source != Sources.None && parameter.ParameterInfo.ParameterType != typeof(IFormCollection)
           select Read(parameter, new Field(binding.Name is { Length: > 0 } name ? name : parameter.Name, binding.Source)),
    ];

    private static BoundParameter Read(IParameterBindingMetadata parameter, Field field)
    {
        var (info, type) = (parameter.ParameterInfo, parameter.ParameterInfo.ParameterType);
        var isList = !SimpleTypes.IsValue(type) && !IsStrings(type);
        var valueType = isList ? SimpleTypes.ElementOf(type) : type;
        if (valueType == typeof(IFormFile))
        {
            var spelling = type == typeof(IFormFileCollection) ? Spellings.AnyFile : Spellings.File;
            return BoundParameter.OfValue(info, field with { Spellings = spelling }, null);
        }

        // Only the form mapper knows of indexes, and it gets what is not an array.
        field = field with { Spellings = Spellings.Text };
        return valueType is null || (isList && field.Sources == Sources.Form && !SimpleTypes.IsValue(valueType))
            ? field.Sources == Sources.Form && !parameter.HasTryParse
                ? BoundParameter.OfModel(type, field, takesPrefix: false, needsPrefix: false, SimpleTypes.IsValue)
                : BoundParameter.OfValue(info, field, Conversions.To(type, isList: false, isMvc: false))
            : BoundParameter.OfValue(
                info,
                isList && !type.IsArray ? field with { Spellings = Spellings.Text | Spellings.Indexed } : field,
                IsStrings(type) ? null : Conversions.To(valueType, isList, isMvc: false));
    }

    private static bool IsStrings(Type type) => type == typeof(StringValues) || type == typeof(StringValues?);

    private static (Sources Source, string? Name)? Declared(IParameterBindingMetadata parameter) =>
        ParameterMarkers.Of<object>(parameter.ParameterInfo)
            .Select(attribute => attribute switch
            {
                IClickMarker or IFromBodyMetadata or IFromServiceMetadata or FromKeyedServicesAttribute => (Sources.None, null),
                IFromRouteMetadata route => (Sources.Route, route.Name),
                IFromQueryMetadata query => (Sources.Query, query.Name),
                IFromHeaderMetadata header => (Sources.Headers, header.Name),
                IFromFormMetadata form => (Sources.Form, form.Name),
                _ => default((Sources, string?)?),
            })
            .FirstOrDefault(binding => binding is not null);

    private static Sources Inferred(IParameterBindingMetadata parameter, Endpoint endpoint)
    {
        var type = parameter.ParameterInfo.ParameterType;
        if (type == typeof(IFormFile) || type == typeof(IFormFileCollection))
        {
            return Sources.Form;
        }

        // The generator does not count a string as parsed.
        if (parameter.HasBindAsync || !(parameter.HasTryParse || type == typeof(string) || type == typeof(string[]) || IsStrings(type)))
        {
            return Sources.None;
        }

        // Where there can be a body, an array is JSON.
        if (type.IsArray)
        {
            var methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [];
            return methods.Intersect(MethodsWithoutBody, StringComparer.OrdinalIgnoreCase).Any() ? Sources.Query : Sources.None;
        }

        return (endpoint as RouteEndpoint)?.RoutePattern.GetParameter(parameter.Name) is null ? Sources.Query : Sources.Route;
    }
}
