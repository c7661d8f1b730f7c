using System.Text.RegularExpressions;
using ActionSelectors.Matching.Bodies;

namespace ActionSelectors.Analyzers.Model;

/// <summary>The faults of an attribute that stop an app at startup, in the same words.</summary>
internal static class Misdeclarations
{
    private const string Token = @"[-A-Za-z0-9!#$%&'*+.^_`|~]+";

    private static readonly Regex HeaderName = new($@"^{Token}\z");
    private static readonly Regex MediaType =
        new($@"^\s*{Token}\s*/\s*{Token}\s*(;(?!.*\bq\s*=\s*[01]).*)?$", RegexOptions.Singleline);

    public static Fault? Of(Selector selector) =>
        OfKind(selector) ?? OfNames(selector) ?? OfValues(selector) ?? OfHeaders(selector);

    public static Fault? OfFilter(AttributeData attribute)
    {
        if (attribute.HasErrors())
        {
            return null;
        }

        if (attribute.AttributeClass.Is(Symbols.Ours, "AuthorizeUsersAttribute"))
        {
            var namesNobody = string.Concat(attribute.Arguments()).All(c => c == ',' || char.IsWhiteSpace(c));
            return namesNobody
                ? new("names no user", "List at least one, or use [Authorize] to admit every signed-in user")
                : null;
        }

        return attribute.AttributeClass.Is(Symbols.Ours, "HandleErrorAttribute") ? OfHandleError(attribute) : null;
    }

    private static Fault? OfHandleError(AttributeData attribute)
    {
        if (attribute.Setting("StatusCode") is int status and (< 200 or > 599))
        {
            return new($"has the status code {status}", "Use one from 200 to 599");
        }

        var type = attribute.Setting("ExceptionType") as ITypeSymbol;
        var bases = (type as INamedTypeSymbol).WithBases();
        var mayBeException = bases.Any(each => each.Is("System", "Exception") || each.TypeKind == TypeKind.Error);
        return type is null or INamedTypeSymbol { IsUnboundGenericType: true } || mayBeException
            ? null
            : new($"names {type.Name}, which is not an exception", "Set ExceptionType to a subclass of Exception");
    }

    private static Fault? OfKind(Selector selector) => selector.Kind switch
    {
        "FormValue" when selector.Arguments.Count == 0 =>
            new("has no name", "Name the field, as in [FormValue(\"fruit\")], or move the attribute to a parameter"),
        "RequireParameter" when !HasSource(selector) =>
            new("has no source", "Set one of IncludeGET, IncludePOST, IncludeCookies, IncludeRoute and IncludeHeaders to true"),
        "RequireParameter" or "RequireRouteValues" when !selector.Names.Any() => new("has no names", "List at least one name"),
        "RequireParameter" when selector.Setting("Mode", 0) is < 0 or > 2 =>
            new("has an unknown Mode", "Use MatchMode.All, Any or None"),
        "AcceptHeader" => OfMediaTypes(selector.Arguments),
        _ => null,
    };

    private static bool HasSource(Selector selector) =>
        selector.Setting("IncludeGET", true)
        || selector.Setting("IncludePOST", true)
        || selector.Setting("IncludeCookies", false)
        || selector.Setting("IncludeRoute", false)
        || selector.Setting("IncludeHeaders", false);

    private static Fault? OfMediaTypes(List<string?> types)
    {
        if (types.Count == 0)
        {
            return new("has no media types", "List at least one, as in \"text/csv\"");
        }

        var bad = types.FindIndex(type => !MediaType.IsMatch(type ?? ""));
        return bad < 0
            ? null
            : new($"lists '{types[bad]}', which is not one media type", "Write each as \"type/subtype\", without a quality");
    }

    private static Fault? OfNames(Selector selector)
    {
        if (selector.Names.Any(string.IsNullOrWhiteSpace))
        {
            return new("has a blank name", "Write the name that the request carries");
        }

        return selector.Kind == "JsonValue" ? OfPath(selector.Names.FirstOrDefault() ?? "") : null;
    }

    private static Fault? OfPath(string path)
    {
        if (JsonPathSyntax.Parse(path) is null)
        {
            return new($"has the path '{path}'", JsonPathSyntax.Cure);
        }

        return JsonPathSyntax.DoubtOf(path) is { } doubt ? new(doubt, JsonPathSyntax.CureOfDoubt) : null;
    }

    private static Fault? OfValues(Selector selector) => selector.Setting("Match", 0) switch
    {
        _ when selector.Values.Contains(null) =>
            new("lists a null value", "Use \"\" for an empty value, or list none to accept any"),
        < 0 or > 2 => new("has an unknown Match", "Use ValueMatch.Exact, Prefix or Contains"),
        not 0 when !selector.Values.Any() => new("has a Match, but no value to compare", "List at least one value"),
        _ => null,
    };

    private static Fault? OfHeaders(Selector selector)
    {
        var readsHeaders = selector.Kind == "HeaderValue" || selector.Setting("IncludeHeaders", false);
        var bad = readsHeaders ? selector.Names.FirstOrDefault(name => !HeaderName.IsMatch(name)) : null;
        return bad is null ? null : new($"looks for a header '{bad}', which no request can have", "Use a valid header name");
    }
}
