using System.CodeDom.Compiler;
using System.Reflection;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Reads how a minimal API handler binds its parameters, whether its delegate is compiled or generated.</summary>
internal static class HandlerParameters
{
    private static readonly string[] MethodsWithoutBody = ["GET", "DELETE", "HEAD", "OPTIONS", "TRACE", "CONNECT"];

    public static List<BoundParameter> Of(Endpoint endpoint)
    {
        var isGenerated = endpoint.Metadata.GetMetadata<GeneratedCodeAttribute>() is not null;
        var bound = new List<BoundParameter>();
        foreach (var parameter in endpoint.Metadata.GetOrderedMetadata<IParameterBindingMetadata>())
        {
            var (source, name) = Declared(parameter) ?? (Inferred(parameter, endpoint), null);
            if (source != Sources.None && parameter.ParameterInfo.ParameterType != typeof(IFormCollection))
            {
                var field = new Field(string.IsNullOrEmpty(name) ? parameter.Name : name, source) { Spellings = Spellings.Text };
                bound.Add(Read(parameter, field, isGenerated));
            }
        }

        return bound;
    }

    public static bool InfersNoBody(Endpoint endpoint) => endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods
        .Intersect(MethodsWithoutBody, StringComparer.OrdinalIgnoreCase).Any() == true;

    private static BoundParameter Read(IParameterBindingMetadata parameter, Field field, bool isGenerated)
    {
        var info = parameter.ParameterInfo;
        var type = info.ParameterType;
        if (type == typeof(IFormFile) || type == typeof(IFormFileCollection))
        {
            var spelling = type == typeof(IFormFile) ? Spellings.File : Spellings.AnyFile;
            return BoundParameter.OfValue(info, field with { Spellings = spelling }, null);
        }

        if (IsStrings(type))
        {
            return BoundParameter.OfValue(info, field, new HandlerParameterType(typeof(string), isList: true, allowsEmpty: true));
        }

        var valueType = type.IsArray ? type.GetElementType()! : type;
        if (parameter.HasTryParse || SimpleTypes.IsSimple(valueType))
        {
            var allowsEmpty = AllowsEmpty(info, field, isGenerated);
            return BoundParameter.OfValue(info, field, new HandlerParameterType(valueType, type.IsArray, allowsEmpty));
        }

        return ReadMapped(info, field);
    }

    private static bool AllowsEmpty(ParameterInfo parameter, Field field, bool isGenerated)
    {
        if (parameter.ParameterType.GetElementType() is { } element)
        {
            return IsNullable(element);
        }

        if (isGenerated)
        {
            return BoundParameter.IsDeclaredOptional(parameter);
        }

        return field.Sources == Sources.Form && IsNullable(parameter.ParameterType);
    }

    private static bool IsNullable(Type type) => Nullable.GetUnderlyingType(type) is not null;

    // The rest goes to the form mapper, which makes no use of the parameter's name.
    private static BoundParameter ReadMapped(ParameterInfo parameter, Field field)
    {
        var type = parameter.ParameterType;
        var element = SimpleTypes.ElementOf(type);
        if (element == typeof(IFormFile))
        {
            return BoundParameter.OfValue(parameter, field with { Name = "", Spellings = Spellings.File }, null);
        }

        if (element is not null && SimpleTypes.IsSimple(element))
        {
            var elements = new HandlerParameterType(element, isList: true, allowsEmpty: IsNullable(element));
            return BoundParameter.OfValue(parameter, field with { Name = "[0]" }, elements);
        }

        var properties = element is null ? new HandlerModels(field).PropertiesOf(type) : [];
        return BoundParameter.OfModel(field, properties, HandlerModels.NamesIn(type), takesPrefix: false, needsPrefix: false);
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
        var isText = type == typeof(string) || type == typeof(string[]) || IsStrings(type);
        if (parameter.HasBindAsync || !(parameter.HasTryParse || isText))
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
