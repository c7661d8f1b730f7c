using System.Globalization;
using ActionSelectors.Benchmarks;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;

switch (args)
{
    case ["slow"]:
        await SlowClients.CompareAsync();
        return 0;
    case ["slow-server", var approach]:
        await SlowClients.ServeAsync(Enum.Parse<Approach>(approach));
        return 0;
    case ["added", .. var filters]:
        AddedTime.Run(filters);
        return 0;
    case ["added-once", var app, var selector, var overloads]:
        AddedTime.RunOnce(app, Enum.Parse<Selector>(selector), int.Parse(overloads, CultureInfo.InvariantCulture));
        return 0;
    case ["page"]:
        await LargePage.RunAsync();
        return 0;
    case ["first-answer"]:
        FirstAnswer.Compare();
        return 0;
    case ["answer-once", var app, var use]:
        await FirstAnswer.RunOnceAsync(app, use);
        return 0;
}

// On a shared machine a whole launch can fall into a slow spell, so there are several, and the fastest iteration is reported
// beside the median.
var launches = int.Parse(Environment.GetEnvironmentVariable("LAUNCHES") ?? "4", CultureInfo.InvariantCulture);
var job = Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithWarmupCount(2).WithIterationCount(5).WithLaunchCount(launches);
var config = DefaultConfig.Instance.AddJob(job.AsDefault()).AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(StatisticColumn.Min, StatisticColumn.Median)
    .WithCultureInfo(CultureInfo.InvariantCulture).WithBuildTimeout(TimeSpan.FromMinutes(10));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Scenario).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
