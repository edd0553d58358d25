using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Windcast.Cli.Hosting;

/// <summary>Logs one short line for each entry, stamped by the app's clock.</summary>
internal sealed class LineLogger(Action<string> write, TimeProvider clock) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            var time = clock.GetUtcNow().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
            var level = logLevel switch { LogLevel.Information => "", LogLevel.Warning => "warning: ", _ => "error: " };
            var cause = exception is null ? "" : $": {exception.GetType().Name}: {exception.Message.Split('\n')[0].Trim()}";

            write($"{time}  {level}{formatter(state, exception)}{cause}");
        }
    }

    public void Dispose()
    {
    }
}
