using System.Diagnostics;

namespace ActionSelectors.Benchmarks;

/// <summary>Runs this program again, for a measurement that earlier ones would affect.</summary>
internal static class FreshProcess
{
    public static string OutputOf(params string[] arguments)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, arguments) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"'{string.Join(' ', arguments)}' exited with {process.ExitCode}.");
        }

        return output.Trim();
    }
}
