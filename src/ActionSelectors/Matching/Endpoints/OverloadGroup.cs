using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>Candidates that share a route, and so their route values: one endpoint, or a group of overloads.</summary>
internal sealed class OverloadGroup(params EndpointInfo[] members)
{
    private JsonPath? _jsonRoot;

    public EndpointInfo[] Members { get; } = members;

    public Precedence Precedence { get; } = members[0].Precedence;

    public bool HasSelectors { get; } = members.Any(member => member.Conditions is not null);

    /// <summary>Whether the conditions of a member depend on its having overloads.</summary>
    public bool DependsOnOverloads { get; } = members.Any(member => member.Declaration.HasDefault);

    public bool Negotiates { get; } = members.Any(member => member.Negotiates);

    public long BestRank { get; } = members.Max(member => (member.Conditions?.Range ?? Rank.FallbackAction).Ceiling);

    public int BestPriority { get; } = members.Max(member => member.Priority);

    public OverloadIndex? Index { get; } = members.Length >= OverloadIndex.Threshold ? new(members) : null;

    /// <summary>The parts of a request that its members read.</summary>
    public Sources Sources { get; } = members.Aggregate(Sources.None, (all, m) => all | (m.Conditions?.Sources ?? 0));

    /// <summary>The limits of all members, or <see langword="null"/> if they disagree.</summary>
    public DeclaredLimits? SharedLimits { get; } = members.All(m => m.Limits == members[0].Limits) ? members[0].Limits : null;

    /// <summary>The request headers that its members read.</summary>
    public string[] Headers =>
        field ??= [.. NamesIn(Sources.Headers).Concat(CookieHeader).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>The query keys whose first value decides.</summary>
    public string[] Keys => field ??= FindKeys();

    /// <summary>The content types that MVC reads as JSON, if an action among them selects by JSON.</summary>
    public MediaType[] JsonTypes { get; } = Array.Find(members, member => member.JsonTypes.Length > 0)?.JsonTypes ?? [];

    public IEnumerable<JsonPath.Asked> JsonPaths => FieldsIn(Sources.Json)
        .Select(each => new JsonPath.Asked(each.Path!, each.Values?.LooksPast(JsonSqueeze.KeptCharacters) == true));

    private string[] CookieHeader => Sources.Has(Sources.Cookies) ? [HeaderNames.Cookie] : [];

    public JsonPath JsonRoot(JsonSettings settings)
    {
        var root = _jsonRoot;
        if (root is null || !root.IsMadeFor(settings))
        {
            root = JsonPath.RootOf(JsonPaths, settings);
            _jsonRoot = root;
        }

        return root;
    }

    public IEnumerable<string> NamesIn(Sources sources) => FieldsIn(sources).Select(field => field.Name);

    public IEnumerable<Field> FieldsIn(Sources sources)
    {
        var all = Members.SelectMany(member => member.Conditions?.Fields ?? []);
        return all.Where(field => (field.Sources & sources) != 0);
    }

    private string[] FindKeys()
    {
        var singleValued = FieldsIn(Sources.Query | Sources.Submitted).Where(field => !field.Spellings.Has(Spellings.Indexed));
        return [.. singleValued.Select(field => field.Name).Distinct(StringComparer.OrdinalIgnoreCase)];
    }
}
