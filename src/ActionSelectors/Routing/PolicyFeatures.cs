using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Routing;

/// <summary>
/// Keeps one call of the policies from seeing the features of another. OData, for one, notes in a feature the candidate that
/// it accepted, and then does nothing on a later call.
/// </summary>
internal sealed class PolicyFeatures
{
    private const int UsualCount = 32;

    private readonly IFeatureCollection _features;
    private readonly List<Type> _before = new(UsualCount);
    private PolicyCall _current;

    /// <param name="features">The request's features, before any later policy has run.</param>
    /// <param name="first">The call that is about to run.</param>
    public PolicyFeatures(IFeatureCollection features, PolicyCall first)
    {
        _features = features;
        _current = first;
        foreach (var feature in features)
        {
            _before.Add(feature.Key);
        }
    }

    /// <summary>Sets aside the features that the latest call added, and puts back those of the given one.</summary>
    public void SwitchTo(PolicyCall call)
    {
        if (_current != call)
        {
            Exchange(_current, call);
            _current = call;
        }
    }

    // The version that API versioning chose from all candidates is as much a fact of the request as its parsed form.
    private static bool DescribesRequest(Type feature) =>
        feature.Namespace == typeof(IFormFeature).Namespace
        || feature.Assembly == typeof(PolicyFeatures).Assembly
        || feature.Name == ForeignNames.VersioningFeature;

    private void Exchange(PolicyCall from, PolicyCall to)
    {
        from.Features.Clear();
        from.Features.AddRange(_features.Where(feature => !_before.Contains(feature.Key) && !DescribesRequest(feature.Key)));
        foreach (var (type, _) in from.Features)
        {
            _features[type] = null;
        }

        foreach (var (type, feature) in to.Features)
        {
            _features[type] = feature;
        }
    }
}
