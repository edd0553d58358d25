using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Protobuf;
using Windcast.Cli.Hosting;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Functions.Tests.Api;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Deployment;

public sealed class PublishedAppTests(PublishedWorker worker) : IClassFixture<PublishedWorker>
{
    /// <summary>
    /// The input of a selection and of a training at once. Neither exists, so their activities find nothing to do.
    /// </summary>
    private const string Job = """{"Region":"published","Id":"none","Version":"none"}""";

    private PublishedWorker Worker
    {
        get
        {
            Skip.If(PublishedWorker.Folder is null, "WINDCAST_PUBLISHED names no published app. .ci/packages runs these tests.");
            return worker;
        }
    }

    [SkippableFact]
    public void Metadata_FromTheWorkerAndOnDisk_HasEveryFunctionWithItsTrigger()
    {
        var expected = HostedFunction.All.Select(function => $"{function.Name} {Describe(function.Trigger)}").Order().ToList();
        var indexed = Worker.Functions.Select(
            function => $"{function.Key} {Describe(JsonNode.Parse($"{function.Value["rawBindings"]![0]}")!)}");
        var onDisk = Read("functions.metadata")
            .AsArray()
            .Select(function => $"{function!["name"]} {Describe(function["bindings"]![0]!)}");

        Assert.Equal(expected, indexed.Order());
        Assert.Equal(expected, onDisk.Order());
    }

    [SkippableFact]
    public void Output_HasHostJsonAndEachTriggersExtension_AndNoLocalSettings()
    {
        Assert.NotEmpty(Worker.Functions);
        var extensions = Read("extensions.json")["extensions"]!.AsArray()
            .Select(extension => $"{extension!["hintPath"]}")
            .ToList();

        Assert.True(JsonNode.DeepEquals(Read("host.json", Repository.Root), Read("host.json")));
        Assert.All(
            ["DurableTask", "Storage.Blobs", "Storage.Queues"],
            name => Assert.Contains(extensions, path => path.EndsWith($"{name}.dll", StringComparison.Ordinal)));
        Assert.All(extensions, path => Assert.True(File.Exists(Path.Combine(PublishedWorker.Folder!, path)), path));
        Assert.False(File.Exists(Path.Combine(PublishedWorker.Folder!, "local.settings.json")));
    }

    [SkippableFact]
    public void Extensions_NeedNothingFromTheHostThatIsNewerThanNet8()
    {
        Assert.NotEmpty(Worker.Functions);
        var files = Directory.GetFiles(Path.Combine(PublishedWorker.Folder!, ".azurefunctions"), "*.dll");
        var fromHost = files.SelectMany(ReferencesIn)
            .Where(reference => !files.Any(file => Path.GetFileNameWithoutExtension(file) == reference.Name))
            .Where(reference => reference.Name!.Split('.') is ["System", ..] or ["Microsoft", "Extensions", ..])
            .ToList();

        Assert.Contains(fromHost, reference => reference.Name == "System.Memory.Data");

        // The host gives its own version of this one assembly, whichever version is asked for.
        fromHost.RemoveAll(reference => reference.Name == "Microsoft.Extensions.DependencyInjection.Abstractions");
        Assert.Empty(fromHost.Where(reference => reference.Version!.Major > 8).Select(reference => reference.FullName));
    }

    [SkippableFact]
    public async Task EveryHttpFunction_Called_IsResolvedBoundAndAnswers()
    {
        foreach (var route in ApiRoute.All)
        {
            var values = route.Placeholders.ToDictionary(name => name, name => name == "region" ? "absent" : "none");
            Contract.AssertDescribed(route, await Worker.RequestAsync(route.Function.Name, route.RequestIn("absent"), values));
        }

        // A catch-all that caught nothing has no value at all.
        var noPath = new Dictionary<string, string> { ["region"] = "published" };
        (await Worker.RequestAsync("PutFile", "PUT regions/published/files/", noPath)).AssertProblem(400, "not a valid path");

        var http = HostedFunction.With<HttpTriggerAttribute>().Select(one => one.Function);

        foreach (var page in http.Except(ApiRoute.All.Select(route => route.Function)))
        {
            Assert.Equal(
                "text/html", (await Worker.RequestAsync(page.Name, "GET ..", new Dictionary<string, string>())).MediaType);
        }
    }

    [SkippableFact]
    public async Task PutFile_LargerThanTheWebServersDefault_IsTaken()
    {
        var route = new Dictionary<string, string> { ["region"] = "large", ["path"] = "nwp/a/run.grib2" };
        using var content = new ByteArrayContent(new byte[31_000_000]);

        Assert.Equal(
            202, (await Worker.RequestAsync("PutFile", "PUT regions/large/files/nwp/a/run.grib2", route, content)).Status);
    }

    [SkippableFact]
    public async Task EveryTimerQueueAndBlobFunction_Called_LeadsToAForecastAndTelemetry()
    {
        await IngestAsync("farms.csv", "farm,capacity_mw\na,10\n");
        var job = new RegionJob(RegionId.Parse("published")) { Hour = Hour.Floor(DateTimeOffset.UtcNow), Path = "farms.csv" };

        foreach (var (timer, _) in HostedFunction.With<TimerTriggerAttribute>())
        {
            await Worker.InvokeAsync(timer.Name, new { Json = """{"ScheduleStatus":null,"IsPastDue":false}""" });
        }

        // The host passes on a message that holds JSON as JSON.
        foreach (var (queue, _) in HostedFunction.With<QueueTriggerAttribute>())
        {
            await Worker.InvokeAsync(queue.Name, new { Json = JsonSerializer.Serialize(job, JsonFormat.Stored) });
        }

        var route = new Dictionary<string, string> { ["region"] = "published" };
        var latest = $"GET regions/published/forecasts/latest?key={PublishedWorker.Key}";
        Assert.Equal(200, (await Worker.RequestAsync("GetLatestForecast", latest, route)).Status);
        await IngestAsync("region.json", "{}");

        await UntilExportedAsync("TraceService", "forecast");
        await UntilExportedAsync("MetricsService", "windcast.forecasts.issued");
        await UntilExportedAsync("LogsService", "Forecast issued for published");
        await UntilExportedAsync("LogsService", "region.json");
        Assert.DoesNotContain(
            Worker.Host.Exports, export => export.Contains(PublishedWorker.Key) || export.Contains("AccountKey"));
    }

    [SkippableFact]
    public async Task EveryOrchestratorAndActivity_Called_GetsItsInput()
    {
        foreach (var (orchestrator, _) in HostedFunction.With<OrchestrationTriggerAttribute>())
        {
            var answer = await Worker.InvokeAsync(orchestrator.Name, new { String = FirstEpisodeOf(orchestrator.Name) });
            var scheduled =
                Assert.Single(OrchestratorResponse.Parser.ParseFrom(Convert.FromBase64String(answer)).Actions).ScheduleTask;

            // The input travels as a list of one, which the host unwraps.
            var input = Assert.Single(JsonNode.Parse(scheduled.Input)!.AsArray())!;

            Assert.Equal("published", $"{input["Region"]}");
            await Worker.InvokeAsync(scheduled.Name, new { Json = input.ToJsonString() });
        }

        foreach (var (activity, _) in HostedFunction.With<ActivityTriggerAttribute>())
        {
            await Worker.InvokeAsync(activity.Name, new { Json = Job });
        }
    }

    private static JsonNode Read(string name, string? folder = null) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder ?? PublishedWorker.Folder!, name)))!;

    private static List<AssemblyName> ReferencesIn(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        var metadata = image.GetMetadataReader();
        return [.. metadata.AssemblyReferences.Select(handle => metadata.GetAssemblyReference(handle).GetAssemblyName())];
    }

    private static string Describe(Attribute trigger) => trigger switch
    {
        HttpTriggerAttribute http => $"httpTrigger {http.Route} {string.Join(',', http.Methods!)} {http.AuthLevel}",
        TimerTriggerAttribute timer => $"timerTrigger {timer.Schedule}",
        QueueTriggerAttribute queue => $"queueTrigger {queue.QueueName}",
        BlobTriggerAttribute blob => $"blobTrigger {blob.BlobPath} {blob.Source}",
        OrchestrationTriggerAttribute => "orchestrationTrigger",
        _ => "activityTrigger",
    };

    private static string Describe(JsonNode binding) => string.Join(
        ' ',
        new[] { "type", "route", "methods", "authLevel", "schedule", "queueName", "path", "source" }
            .Select(field => binding[field])
            .OfType<JsonNode>()
            .Select(value => value is JsonArray list ? string.Join(',', list) : $"{value}"));

    private static string FirstEpisodeOf(string name)
    {
        var now = Google.Protobuf.WellKnownTypes.Timestamp.FromDateTimeOffset(DateTimeOffset.UtcNow);
        var instance = new OrchestrationInstance { InstanceId = name, ExecutionId = "1" };
        var started = new ExecutionStartedEvent { Name = name, Input = Job, OrchestrationInstance = instance };
        var request = new OrchestratorRequest
        {
            InstanceId = name,
            NewEvents =
            {
                new HistoryEvent { EventId = -1, Timestamp = now, OrchestratorStarted = new() },
                new HistoryEvent { EventId = -1, Timestamp = now, ExecutionStarted = started },
            },
        };

        return Convert.ToBase64String(request.ToByteArray());
    }

    private async Task IngestAsync(string path, string text)
    {
        var blob = new { Connection = "AzureWebJobsStorage", ContainerName = "drop", BlobName = $"published/{path}" };
        var content = JsonSerializer.SerializeToUtf8Bytes(blob);
        var binding = new { Version = "1.0", Source = "AzureStorageBlobs", ContentType = "application/json", content };

        await Worker.Storage.Blobs.GetBlobContainerClient(blob.ContainerName)
            .GetBlobClient(blob.BlobName)
            .UploadAsync(new BinaryData(text), overwrite: true);
        await Worker.InvokeAsync("IngestDrop", new { ModelBindingData = binding });
    }

    private async Task UntilExportedAsync(string service, string text)
    {
        while (!Worker.Host.Exports.Any(export => export.Contains(service) && export.Contains(text)))
        {
            await Task.Delay(100, Worker.Patience);
        }
    }
}
