namespace ActionSelectors.Benchmarks;

/// <summary>The four approaches side by side.</summary>
public abstract class SideBySide
{
    private Pipeline _pipeline = null!;

    [ParamsAllValues(Priority = 1)]
    public Approach Approach { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _pipeline = Create();
        Jit.Settle(Send);
    }

    [Benchmark]
    public Task Send() => _pipeline.SendAsync();

    protected abstract Pipeline Create();
}

public class WholeRequest : SideBySide
{
    [ParamsAllValues(Priority = -1)]
    public Selector Selector { get; set; }

    [Params(3, 32, 320)]
    public int Overloads { get; set; }

    protected override Pipeline Create() => new(new Scenario(Approach, Selector, Overloads));
}

public class MatchingAlone : WholeRequest
{
    protected override Pipeline Create() => new(new Scenario(Approach, Selector, Overloads), matchOnly: true);
}

/// <summary>A form of 1,000 fields. The other button benchmarks have 10.</summary>
public class LargeForm : SideBySide
{
    protected override Pipeline Create()
    {
        var scenario = new Scenario(Approach, Selector.Button, 3);
        return new(scenario, body: Pipeline.Form(scenario, fields: 1000));
    }
}

public class Upload : SideBySide
{
    protected override Pipeline Create()
    {
        var scenario = new Scenario(Approach, Selector.Button, 3);
        return new(scenario, body: Pipeline.Upload(scenario, size: 10_000_000));
    }
}

/// <summary>The matching step alone, so that binding does not hide how time and memory grow.</summary>
public class LargeJson : SideBySide
{
    [Params(1, 10)]
    public int Megabytes { get; set; }

    protected override Pipeline Create()
    {
        var scenario = new Scenario(Approach, Selector.Json, 3);
        return new(scenario, matchOnly: true, Pipeline.Json(scenario, Megabytes * 1_000_000));
    }
}

/// <summary>A URL-encoded form with one long value.</summary>
public class LongValue : SideBySide
{
    [Params(2_800_000, 28_000_000)]
    public int Size { get; set; }

    [Params(false, true)]
    public bool Gzip { get; set; }

    protected override Pipeline Create()
    {
        var scenario = new Scenario(Approach, Selector.Button, 3);
        return new(scenario, body: Pipeline.LongValue(scenario, Size), gzip: Gzip);
    }
}

public class RouteWithoutSelector
{
    private Pipeline _pipeline = null!;

    [Params(false, true)]
    public bool Registered { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _pipeline = new(new Scenario(Approach.Lone, Selector.Query, 3), register: Registered);
        Jit.Settle(Send);
    }

    [Benchmark]
    public Task Send() => _pipeline.SendAsync();
}
