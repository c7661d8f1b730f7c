using System.Diagnostics;
using System.Runtime;

namespace ActionSelectors.Benchmarks;

/// <summary>
/// Finishes tiered compilation before anything is timed. BenchmarkDotNet sizes its warm-up on cold code, so on few cores
/// the measured iterations would still be getting faster.
/// </summary>
internal static class Jit
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    public static void Settle(Func<Task> work) => Settle(() => work().GetAwaiter().GetResult());

    public static void Settle(Action work)
    {
        var (compiled, since) = (0L, Stopwatch.StartNew());
        while (since.Elapsed < Quiet)
        {
            work();
            if (JitInfo.GetCompiledMethodCount() is var now && now != compiled)
            {
                compiled = now;
                since.Restart();
            }
        }
    }
}
