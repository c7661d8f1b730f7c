namespace ActionSelectors.TestHost;

/// <summary>An app with compiled views and pages, whose services and pipeline each test supplies.</summary>
public sealed class Program
{
    public static void Main(string[] args)
    {
        // Hundreds of hosts would otherwise each watch the content root.
        var app = WebApplication.CreateBuilder([.. args, "--hostBuilder:reloadConfigOnChange=false"]).Build();
        app.Services.GetRequiredService<Action<WebApplication>>()(app);

        // Run() would dispose the host when startup fails, while the test is still looking for the exception.
        app.Start();
        app.WaitForShutdown();
    }
}
