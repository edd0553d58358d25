using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NCrontab;

namespace Windcast.Cli.Hosting;

/// <summary>
/// Fires the timers by the app's clock, which can be a simulated one. As in Azure, one that fails is not tried again.
/// </summary>
internal sealed class TimerTriggers(
    IServiceProvider services, TimeProvider clock, ILogger<TimerTriggers> logger) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Fires each timer at once, as Azure does with one that is past due, and then on its schedule.</summary>
    public void Start() => started.TrySetResult();

    /// <summary>Fires one timer now, whatever its schedule.</summary>
    public Task FireAsync(string name, CancellationToken cancellation) =>
        HostedFunction.All.Single(function => function.Name == name).InvokeAsync(services, new TimerInfo(), cancellation);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await started.Task.WaitAsync(stoppingToken);
        await Task.WhenAll(
            HostedFunction.With<TimerTriggerAttribute>()
                .Select(timer => RunAsync(timer.Function.Name, timer.Trigger.Schedule, stoppingToken)));
    }

    private async Task RunAsync(string name, string cron, CancellationToken stopping)
    {
        var schedule = CrontabSchedule.Parse(cron, new CrontabSchedule.ParseOptions { IncludingSeconds = true });

        while (true)
        {
            var next = schedule.GetNextOccurrence(clock.GetUtcNow().UtcDateTime);
            await logger.SucceedsAsync(name, () => FireAsync(name, stopping), stopping);

            while (clock.GetUtcNow().UtcDateTime < next)
            {
                await Task.Delay(PollInterval, stopping);
            }
        }
    }
}
