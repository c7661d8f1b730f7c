using Microsoft.Playwright;

namespace ActionSelectors.SampleTests;

/// <summary>The machine's own Chromium, started once for all browser tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const string Missing =
        "No Chromium was found. Put it on PATH, or set CHROMIUM_PATH to a Chromium, Chrome or Edge executable.";

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public static string? Executable { get; } = Environment.GetEnvironmentVariable("CHROMIUM_PATH") is { Length: > 0 } configured
        ? configured
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(_ => Names, Path.Combine)
            .FirstOrDefault(File.Exists);

    public static string? SkipReason => SkipUnless(Executable is not null, Missing);

    /// <returns>The reason to skip a test. In CI there is none, and the test fails instead.</returns>
    public static string? SkipUnless(bool isInstalled, string reason) =>
        isInstalled || Environment.GetEnvironmentVariable("CI") == "true" ? null : reason;

    public async Task InitializeAsync()
    {
        if (Executable is not null)
        {
            _playwright = await Playwright.CreateAsync();
            _browser = await _playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = Executable, Args = ["--disable-gpu", "--disable-quic"] });
        }
    }

    public Task<IPage> NewPageAsync(Uri site) => (_browser ?? throw new InvalidOperationException(Missing))
        .NewPageAsync(new() { BaseURL = site.ToString(), ViewportSize = new() { Width = 1000, Height = 620 } });

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}

/// <summary>A test that is skipped without a browser, except in CI, where it then fails.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.SkipReason;
}
