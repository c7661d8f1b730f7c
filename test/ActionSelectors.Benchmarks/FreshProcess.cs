using System.Diagnostics;

namespace ActionSelectors.Benchmarks;

/// <summary>Runs this program again, for a measurement that earlier ones would affect.</summary>
internal static class FreshProcess
{
    public static Process Start(params string[] arguments) =>
        Process.Start(new ProcessStartInfo(Environment.ProcessPath!, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;

    public static string OutputOf(params string[] arguments)
    {
        using var process = Start(arguments);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"'{string.Join(' ', arguments)}' exited with {process.ExitCode}.");
        }

        return output.Trim();
    }
}
