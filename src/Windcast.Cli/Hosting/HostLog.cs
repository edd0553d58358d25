using Microsoft.Extensions.Logging;

namespace Windcast.Cli.Hosting;

internal static partial class HostLog
{
    /// <summary>
    /// Runs a piece of work, and logs its failure instead of ending the host. Stopping is no failure, and is thrown.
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

    [LoggerMessage(LogLevel.Error, "{Name} failed")]
    public static partial void Failed(this ILogger logger, Exception exception, string name);

    [LoggerMessage(LogLevel.Error, "A message of {Queue} failed every time, and is now in its poison queue")]
    public static partial void Poisoned(this ILogger logger, string queue);
}
