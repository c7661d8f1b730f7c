using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Declarations;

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

    public static bool InfersNoBody(Endpoint endpoint) => endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods
        .Intersect(MethodsWithoutBody, StringComparer.OrdinalIgnoreCase).Any() == true;

    private static BoundParameter Read(IParameterBindingMetadata parameter, Field field)
    {
        var (info, type) = (parameter.ParameterInfo, parameter.ParameterInfo.ParameterType);
        if (type == typeof(IFormFile) || type == typeof(IFormFileCollection))
        {
            var spelling = type == typeof(IFormFile) ? Spellings.File : Spellings.AnyFile;
            return BoundParameter.OfValue(info, field with { Spellings = spelling }, null);
        }

        field = field with { Spellings = Spellings.Text };
        var valueType = type.IsArray ? type.GetElementType()! : type;
        if (IsStrings(type) || parameter.HasTryParse || SimpleTypes.IsSimple(valueType))
        {
            return BoundParameter.OfValue(
                info, field, IsStrings(type) ? null : Conversions.To(valueType, type.IsArray, isMvc: false));
        }

        // The rest goes to the form mapper, which makes no use of the parameter's name.
        return SimpleTypes.ElementOf(type) switch
        {
            { } element when element == typeof(IFormFile) =>
                BoundParameter.OfValue(info, field with { Name = "", Spellings = Spellings.File }, null),
            { } element when SimpleTypes.IsSimple(element) =>
                BoundParameter.OfValue(info, field with { Name = "[0]" }, Conversions.To(element, isList: true, isMvc: false)),
            _ => BoundParameter.OfModel(type, field, takesPrefix: false, needsPrefix: false, SimpleTypes.IsValue),
        };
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
        if (parameter.HasBindAsync
            || !(parameter.HasTryParse || type == typeof(string) || type == typeof(string[]) || IsStrings(type)))
        {
            return Sources.None;
        }

        // Where there can be a body, an array is JSON.
        if (type.IsArray)
        {
            return InfersNoBody(endpoint) ? Sources.Query : Sources.None;
        }

        return (endpoint as RouteEndpoint)?.RoutePattern.GetParameter(parameter.Name) is null ? Sources.Query : Sources.Route;
    }
}
