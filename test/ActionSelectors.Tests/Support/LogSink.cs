using System.Collections.Concurrent;

namespace ActionSelectors.Tests.Support;

public sealed record LogLine(string Category, LogLevel Level, string Message, Exception? Exception);

public sealed class LogSink : ILoggerProvider
{
    private readonly ConcurrentQueue<LogLine> _lines = [];

    public IEnumerable<LogLine> All => _lines;

    /// <summary>Warnings and errors from anywhere, less those that describe the test machine.</summary>
    public IEnumerable<LogLine> Trouble => _lines.Where(line =>
        line.Level >= LogLevel.Warning && !line.Category.Contains("DataProtection") && !line.Message.Contains("Overriding")
        && !line.Message.Contains("heartbeat"));

    public IEnumerable<LogLine> Ours(LogLevel level) =>
        _lines.Where(line => line.Level == level && line.Category.StartsWith("ActionSelectors.", StringComparison.Ordinal));

    public void Clear() => _lines.Clear();

    public ILogger CreateLogger(string categoryName) => new Logger(categoryName, _lines);

    public void Dispose()
    {
    }

    private sealed class Logger(string category, ConcurrentQueue<LogLine> lines) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel level, EventId id, TState state, Exception? exception, Func<TState, Exception?, string> format) =>
            lines.Enqueue(new LogLine(category, level, format(state, exception), exception));
    }
}
