using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Warns of an action that another keeps from its requests.</summary>
internal static class ConflictRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        var reported = new HashSet<(object, object)>();
        foreach (var (action, other, conflict) in app.Conflicts)
        {
            var isReverseReported = reported.Contains((other.Identity, action.Identity));
            if (!isReverseReported && reported.Add((action.Identity, other.Identity)))
            {
                Report(action.NameBeside([other]), other.NameBeside([action]), conflict, logger);
            }
        }
    }

    private static void Report(string action, string other, Conflict conflict, ILogger logger)
    {
        switch (conflict.Kind)
        {
            case ConflictKind.Identical:
                StartupLog.IdenticalConditions(logger, action, other, conflict.Text);
                break;
            case ConflictKind.NearlyIdentical:
                StartupLog.NearlyIdentical(logger, action, other, conflict.Text);
                break;
            case ConflictKind.NeverWins:
                StartupLog.NeverWins(logger, action, other, conflict.Text);
                break;
            default:
                StartupLog.Outranked(logger, action, other, conflict.Text);
                break;
        }
    }
}
