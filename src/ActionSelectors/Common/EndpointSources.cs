namespace ActionSelectors.Common;

/// <summary>
/// Looks into the app's <see cref="EndpointDataSource"/>, which has the endpoints of all branches of the pipeline.
/// </summary>
internal static class EndpointSources
{
    /// <summary>The sources of handlers and groups keep nothing, so each read compiles every handler again.</summary>
    public static bool BuildsOnEachRead(EndpointDataSource? source) =>
        PartsOf(source).Any(part => NameOf(part) is ForeignNames.HandlerDataSource or ForeignNames.GroupDataSource);

    /// <summary>
    /// Whether several branches route on their own. Each has one source for its actions, and one for its handlers.
    /// </summary>
    public static bool HasBranches(EndpointDataSource? source) => RepeatedParts(source).Any();

    /// <summary>The endpoints, less the sources that later branches have added beside one of the same kind.</summary>
    public static IReadOnlyList<Endpoint> WithoutRepeatedBranches(EndpointDataSource? source) =>
        [.. PartsOf(source).Except(RepeatedParts(source)).SelectMany(part => part.Endpoints)];

    private static IEnumerable<EndpointDataSource> RepeatedParts(EndpointDataSource? source) =>
        from part in PartsOf(source)
        where NameOf(part) is ForeignNames.HandlerDataSource or ForeignNames.ControllerDataSource
        group part by NameOf(part) into sameKind
        from repeated in sameKind.Skip(1)
        select repeated;

    private static IEnumerable<EndpointDataSource> PartsOf(EndpointDataSource? source) => source switch
    {
        null => [],
        CompositeEndpointDataSource all => all.DataSources.SelectMany(PartsOf),
        _ => [source],
    };

    private static string NameOf(EndpointDataSource source) => source.GetType().Name;
}
