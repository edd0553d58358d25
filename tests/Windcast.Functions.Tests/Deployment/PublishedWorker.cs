using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Windcast.Cli.Emulator;
using Windcast.Functions.Operations;
using Windcast.Functions.Tests.Api;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Deployment;

/// <summary>
/// The output of <c>dotnet publish</c>, started, indexed and called as the Functions host does it, on Azurite.
/// </summary>
public sealed class PublishedWorker : IAsyncLifetime, IDisposable
{
    internal const string Key = "published-key";

    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(3));
    private readonly ConcurrentQueue<string?> output = [];
    private Azurite? azurite;
    private Process? process;
    private ApiClient client = null!;

    internal static string? Folder => Environment.GetEnvironmentVariable("WINDCAST_PUBLISHED");

    internal StandInHost Host { get; } = new();

    internal StorageAccount Storage => StorageAccount.FromConnectionString(azurite!.ConnectionString);

    internal CancellationToken Patience => patience.Token;

    /// <summary>What the worker's generated provider says of each function.</summary>
    internal Dictionary<string, JsonNode> Functions { get; private set; } = [];

    public async Task InitializeAsync()
    {
        if (Folder is null)
        {
            return;
        }

        azurite = await Azurite.StartAsync(null, _ => { }, Patience);
        await Host.StartAsync();
        Start(Folder, azurite.ConnectionString);

        var directory = new { FunctionAppDirectory = Folder };
        var started = await SucceedAsync("workerInitRequest", directory, "workerInitResponse");
        var indexed = await SucceedAsync("functionsMetadataRequest", directory, "functionMetadataResponse");

        client = new ApiClient(new Uri($"{started["capabilities"]!["HttpUri"]}"), Key);
        Functions = indexed["functionMetadataResults"]!.AsArray()
            .ToDictionary(function => $"{function!["name"]}", function => function!);

        foreach (var metadata in Functions.Values)
        {
            await SucceedAsync(
                "functionLoadRequest", new { FunctionId = metadata["functionId"], metadata }, "functionLoadResponse");
        }
    }

    public async Task DisposeAsync()
    {
        process?.Kill();
        await Host.DisposeAsync();
        await (azurite?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    public void Dispose()
    {
        process?.Dispose();
        patience.Dispose();
    }

    /// <summary>Gives what it returned as text, and fails if it failed.</summary>
    /// <param name="trigger">The protocol's <c>TypedData</c>.</param>
    internal async Task<string> InvokeAsync(
        string name, object trigger, IDictionary<string, string>? route = null, string? id = null)
    {
        var durableClient =
            new { String = JsonSerializer.Serialize(new { taskHubName = "windcast", rpcBaseUrl = Host.Address }) };
        var inputs =
            from binding in Functions[name]["bindings"]!.AsObject()
            where binding.Key != "$return"
            select new { Name = binding.Key, Data = $"{binding.Value!["type"]}" == "durableClient" ? durableClient : trigger };

        var request = new
        {
            InvocationId = id ?? $"{Guid.NewGuid()}",
            FunctionId = Functions[name]["functionId"],
            InputData = inputs,
            TriggerMetadata = route?.ToDictionary(value => value.Key, value => new { String = value.Value }),
            TraceContext = new { TraceParent = $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-01" },
        };

        return $"{(await SucceedAsync("invocationRequest", request, "invocationResponse"))["returnValue"]?["string"]}";
    }

    /// <summary>The host forwards the request itself, and sends the route's values beside it.</summary>
    internal async Task<Reply> RequestAsync(
        string name, string line, IDictionary<string, string> route, HttpContent? content = null)
    {
        var id = $"{Guid.NewGuid()}";
        var reply = client.SendContentAsync(line, content, ("x-ms-invocation-id", id));

        await InvokeAsync(name, new { Http = new { } }, route, id);
        return await reply;
    }

    private async Task<JsonNode> SucceedAsync(string kind, object request, string answerKind)
    {
        var asking = Host.AskAsync(kind, request, answerKind, Patience);
        Assert.True(
            await Task.WhenAny(asking, process!.WaitForExitAsync()) == asking,
            $"The worker exited: {string.Join('\n', output)}");

        var answer = await asking;
        Assert.True($"{answer["result"]?["status"]}" == "Success", $"{JsonSerializer.Serialize(request)} failed: {answer}");
        return answer;
    }

    private void Start(string folder, string storage)
    {
        var config = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "worker.config.json")))!["description"]!;
        string[] arguments =
        [
            $"{config["defaultWorkerPath"]}", "--functions-uri", Host.Address, "--functions-worker-id", "worker",
            "--functions-request-id", "request", "--functions-grpc-max-message-length", $"{int.MaxValue}",
        ];

        var start = new ProcessStartInfo($"{config["defaultExecutablePath"]}", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Whatever a developer has set for Azure must not reach it.
        start.Environment.Clear();
        start.Environment["FUNCTIONS_APPLICATION_DIRECTORY"] = folder;
        start.Environment[Connections.StorageSetting] = storage;
        start.Environment["Windcast__WriteKeys"] = Key;
        start.Environment[TelemetryExport.OtlpSetting] = Host.Address;
        start.Environment["OTEL_METRIC_EXPORT_INTERVAL"] = "500";
        start.Environment["OTEL_BSP_SCHEDULE_DELAY"] = "500";
        start.Environment["OTEL_BLRP_SCHEDULE_DELAY"] = "500";

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => output.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }
}
