using Microsoft.Extensions.Logging;

namespace Windcast.Cli.Hosting;

internal static partial class HostLog
{
    /// <summary>
    /// Runs a piece of work, and logs its failure instead of ending the host. A cancellation by the stopping host is thrown, not
    /// logged.
    /// </summary>
    public static async Task<bool> SucceedsAsync(this ILogger logger, string name, Func<Task> work, CancellationToken stopping)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception exception)
        {
            stopping.ThrowIfCancellationRequested();
            logger.Failed(exception, name);
            return false;
        }
    }

    /// <summary>Returns the result of some work, or logs its failure and returns the fallback.</summary>
    public static async Task<T> TryAsync<T>(
        this ILogger logger, string name, Func<Task<T>> work, T fallback, CancellationToken stopping)
    {
        var task = work();
        return await logger.SucceedsAsync(name, () => task, stopping) ? await task : fallback;
    }

    [LoggerMessage(LogLevel.Error, "{Name} failed")]
    public static partial void Failed(this ILogger logger, Exception exception, string name);

    [LoggerMessage(LogLevel.Error, "A message of {Queue} failed every time, and is now in its poison queue")]
    public static partial void Poisoned(this ILogger logger, string queue);
}
