using DurableTask.AzureStorage;
using DurableTask.Core;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Worker.Shims;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Windcast.Cli.Hosting;

/// <summary>
/// The Durable Task engine that Azure uses, running the app's orchestrators and activities. Hosts on one storage share the work.
/// </summary>
internal sealed class DurableEngine(
    IServiceProvider services, LocalHostOptions options, ILogger<DurableEngine> logger) : IHostedService, IDisposable
{
    /// <summary>As in host.json.</summary>
    private const int ActivitiesAtOnce = 2;

    private readonly CancellationTokenSource stopping = new();
    private TaskHubWorker? worker;

    public AzureStorageOrchestrationService Service { get; } = new(new AzureStorageOrchestrationServiceSettings
    {
        TaskHubName = "windcastlocal",
        StorageAccountClientProvider = StorageLocation.OpenForOrchestrations(options.Storage, options.ConfigureStorage),
        WorkerId = $"{Environment.ProcessId}-{Guid.NewGuid():N}",
        UseAppLease = false,
        UseTablePartitionManagement = true,
        PartitionCount = 1,
        MaxConcurrentTaskActivityWorkItems = ActivitiesAtOnce,
        MaxQueuePollingInterval = options.MaxPollInterval / 2,
        WorkItemQueueVisibilityTimeout = options.Lease,
        ControlQueueVisibilityTimeout = options.Lease,
        LeaseInterval = options.Lease,
        LeaseAcquireInterval = options.Lease / 10,
    });

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await Service.CreateIfNotExistsAsync();
        worker = new TaskHubWorker(ShortPauses.Wrap(Service)) { ErrorPropagationMode = ErrorPropagationMode.UseFailureDetails };

        foreach (var (function, _) in HostedFunction.With<OrchestrationTriggerAttribute>())
        {
            worker.AddTaskOrchestrations(new Creator<TaskOrchestration>(
                function.Name,
                () => DurableTaskShimFactory.Default.CreateOrchestration(function.Name, new Orchestrator(function, services))));
        }

        foreach (var (function, _) in HostedFunction.With<ActivityTriggerAttribute>())
        {
            worker.AddTaskActivities(new Creator<TaskActivity>(
                function.Name, () => DurableTaskShimFactory.Default.CreateActivity(function.Name, new Activity(function, this))));
        }

        await worker.StartAsync();
    }

    /// <summary>
    /// Running activities fail, and their orchestrations retry them on another host or after a restart. The wait is limited,
    /// because without storage the engine would spend ten minutes trying to release a lease that expires anyway.
    /// </summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        await stopping.CancelAsync();
        await Task.WhenAny(
            worker?.StopAsync(isForced: true) ?? Task.CompletedTask, Task.Delay(options.Lease / 3, CancellationToken.None));
    }

    public void Dispose()
    {
        worker?.Dispose();
        stopping.Dispose();
    }

    private async Task<object?> RunActivityAsync(HostedFunction function, object? input)
    {
        try
        {
            return await function.InvokeAsync(services, input, stopping.Token);
        }
        catch (Exception exception) when (!stopping.IsCancellationRequested)
        {
            logger.Failed(exception, function.Name);

            // The engine takes this one for fatal, and would neither retry the activity nor fail it.
            if (exception is OutOfMemoryException)
            {
                throw new AggregateException(exception);
            }

            throw;
        }
    }

    private sealed class Creator<T> : ObjectCreator<T>
    {
        private readonly Func<T> create;

        public Creator(string name, Func<T> create)
        {
            this.create = create;
            Name = name;
            Version = "";
        }

        public override T Create() => create();
    }

    /// <summary>An orchestrator's input is the parameter after its context.</summary>
    private sealed class Orchestrator(HostedFunction function, IServiceProvider services) : ITaskOrchestrator
    {
        public Type InputType => function.Method.GetParameters()[1].ParameterType;

        public Type OutputType => typeof(object);

        public Task<object?> RunAsync(TaskOrchestrationContext context, object? input) =>
            function.InvokeAsync(services, context, CancellationToken.None, _ => input);
    }

    private sealed class Activity(HostedFunction function, DurableEngine engine) : ITaskActivity
    {
        public Type InputType => function.Input.ParameterType;

        public Type OutputType => typeof(object);

        public Task<object?> RunAsync(TaskActivityContext context, object? input) => engine.RunActivityAsync(function, input);
    }
}
