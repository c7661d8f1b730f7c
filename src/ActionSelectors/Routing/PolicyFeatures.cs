using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Routing;

/// <summary>
/// Keeps one call of the policies from seeing the features of another. OData, for one, notes in a feature the candidate that
/// it accepted, and then does nothing on a later call.
/// </summary>
internal sealed class PolicyFeatures
{
    private readonly List<Type> _before = [];
    private PolicyCall? _current;

    public void Clear()
    {
        _before.Clear();
        _current = null;
    }

    /// <summary>Sets aside the features that the latest call added, and puts back those of the given one.</summary>
    public void SwitchTo(PolicyCall call, IFeatureCollection features)
    {
        if (_current is null)
        {
            foreach (var feature in features)
            {
                _before.Add(feature.Key);
            }
        }
        else if (_current != call)
        {
            Exchange(_current, call, features);
        }

        _current = call;
    }

    // The version that API versioning chose from all candidates is as much a fact of the request as its parsed form.
    private static bool DescribesRequest(Type feature) =>
        feature.Namespace == typeof(IFormFeature).Namespace
        || feature.Assembly == typeof(PolicyFeatures).Assembly
        || feature.Name == ForeignNames.VersioningFeature;

    private void Exchange(PolicyCall from, PolicyCall to, IFeatureCollection features)
    {
        from.Features.Clear();
        from.Features.AddRange(features.Where(feature => !_before.Contains(feature.Key) && !DescribesRequest(feature.Key)));
        foreach (var (type, _) in from.Features)
        {
            features[type] = null;
        }

        foreach (var (type, feature) in to.Features)
        {
            features[type] = feature;
        }
    }
}
