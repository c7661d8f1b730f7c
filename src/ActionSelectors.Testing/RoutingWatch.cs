using System.Diagnostics.Metrics;
using ActionSelectors.Common;

namespace ActionSelectors.Testing;

/// <summary>Tells a request that routing has finished. When it finds nothing, its metric is the only sign that it ran.</summary>
internal static class RoutingWatch
{
    private static readonly AsyncLocal<Action?> Waiting = new();
    private static readonly MeterListener Listener = new()
    {
        InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Name == ForeignNames.RoutingCounter)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        },
    };

    static RoutingWatch()
    {
        Listener.SetMeasurementEventCallback<long>((_, _, _, _) => Waiting.Value?.Invoke());
        Listener.Start();
    }

    /// <summary>It must be called in the flow of the request, before routing ends.</summary>
    public static void OnFinished(Action callback) => Waiting.Value = callback;
}
