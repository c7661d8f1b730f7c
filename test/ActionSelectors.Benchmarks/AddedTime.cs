using System.Diagnostics;

namespace ActionSelectors.Benchmarks;

/// <summary>
/// Measures what choosing adds to a whole request. The batches are short and take turns, so that a slow spell of the machine
/// hits all approaches alike. The lone action and the constraint are in apps without the package.
/// </summary>
internal static class AddedTime
{
    private const int Rounds = 400;
    private const int Batch = 200;

    private static readonly (Selector Selector, int Overloads)[] Rows =
        [(Selector.Button, 2), (Selector.Button, 8), (Selector.Query, 8), (Selector.Json, 3)];

    public static void Run(string[] filters)
    {
        Console.WriteLine("app selector | alone, us | added us: constraint, selectors, no selector | selectors / constraint");
        foreach (var app in new[] { "bare", "full" })
        {
            foreach (var (selector, overloads) in Rows)
            {
                var name = $"{app} {selector} {overloads}";
                if (filters.All(filter => name.Contains(filter, StringComparison.OrdinalIgnoreCase)))
                {
                    // The JIT optimizes for the requests that it sees first, so in one process a row would depend on its place.
                    Console.WriteLine($"{name} | {FreshProcess.OutputOf("added-once", app, $"{selector}", $"{overloads}")}");
                }
            }
        }
    }

    /// <summary>Measures one row, and prints its figures.</summary>
    public static void RunOnce(string app, Selector selector, int overloads) =>
        Console.WriteLine(Measure(new Scenario(Approach.Lone, selector, overloads), isFull: app == "full"));

    private static string Measure(Scenario lone, bool isFull)
    {
        Pipeline[] pipelines =
        [
            new(lone, isFull: isFull),
            new(lone with { Approach = Approach.Constraint }, isFull: isFull),
            new(lone with { Approach = Approach.Ours }, isFull: isFull),
            new(lone, register: true, isFull: isFull),
        ];
        Jit.Settle(() => Array.ForEach(pipelines, pipeline => MicrosecondsOf(pipeline)));

        var rounds = new List<double[]>();
        for (var round = 0; round < Rounds; round++)
        {
            var times = new double[pipelines.Length];
            for (var turn = 0; turn < pipelines.Length; turn++)
            {
                var index = (round + turn) % pipelines.Length;
                times[index] = MicrosecondsOf(pipelines[index]);
            }

            rounds.Add(times);
        }

        double Added(int index) => Figures.Median(rounds.Select(times => times[index] - times[0]));
        var shares = rounds.ConvertAll(times => (times[2] - times[0]) / (times[1] - times[0]));
        var alone = Figures.Median(rounds.Select(times => times[0]));
        return FormattableString.Invariant(
            $"{alone:F2} | {Added(1):F2} {Added(2):F2} {Added(3):F2} | {Figures.WithSpread(shares)}");
    }

    private static double MicrosecondsOf(Pipeline pipeline)
    {
        var started = Stopwatch.GetTimestamp();
        for (var i = 0; i < Batch; i++)
        {
            pipeline.SendAsync().GetAwaiter().GetResult();
        }

        return Stopwatch.GetElapsedTime(started).TotalMicroseconds / Batch;
    }
}
