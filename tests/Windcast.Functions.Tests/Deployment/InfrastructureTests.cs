using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using Windcast.Cli.Hosting;
using Windcast.Core.Regions;
using Windcast.Feeds.Http;
using Windcast.Feeds.Sources;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Deployment;

/// <summary>Holds infra/ and the sample settings against the app. .ci/infra compiles the Bicep.</summary>
public sealed class InfrastructureTests
{
    private const string BodyLimit = "FUNCTIONS_REQUEST_BODY_SIZE_LIMIT";

    private static readonly string[] OwnSettings =
    [
        .. typeof(WindcastOptions).GetProperties().Select(setting => setting.Name)
            .Concat(FeedServices.Select(service => $"{service.Name}Url"))
            .Concat(FeedServices.Select(service => service.Key?.Setting).OfType<string>())
            .Select(name => $"{WindcastOptions.Section}__{name}"),
    ];

    private static readonly string[] SharedSettings =
        [.. OwnSettings, TelemetryExport.AzureMonitorSetting, "AzureWebJobsDisableHomepage"];

    private static IEnumerable<FeedService> FeedServices => Enum.GetValues<FeedSource>().Select(source => FeedSources.Create(
        new FeedSettings(source) { Model = "any" }, new RegionDefinition("any", new(), []), new ServiceAccess(_ => null))
            .Service);

    [Fact]
    public void AppSettings_AreThoseThatTheAppAndFlexConsumptionRead()
    {
        var identity = new[] { "accountName", "credential", "clientId" }.Select(part => $"{Connections.StorageSetting}__{part}");
        var block = Single(Read("infra/modules/app.bicep"), @"(?s)var settings = \{(.*?)\n\}");

        Assert.Equal(SharedSettings.Concat(identity).Append(BodyLimit).Order(), All(block, @"(?m)^  (\w+):").Order());
    }

    [Fact]
    public void BodyLimit_IsTheOneThatTheDashboardChecks() => Assert.Equal(
        Single(Read("infra/modules/app.bicep"), $@"{BodyLimit}: '(\d+)'"),
        Single(Read("src/Windcast.Web/dashboard/data/uploads.ts"), @"maxUploadBytes = ([\d_]+)").Replace("_", ""));

    [Fact]
    public void SampleSettings_AreThoseThatTheAppAndFuncRead_WithNoKey()
    {
        string[] local = [Connections.StorageSetting, TelemetryExport.OtlpSetting, "FUNCTIONS_WORKER_RUNTIME"];
        var values = JsonNode.Parse(Read("local.settings.sample.json"))!["Values"]!.AsObject();

        Assert.Equal(SharedSettings.Concat(local).Order(), values.Select(value => value.Key).Order());
        Assert.Empty($"{values["Windcast__ReadKeys"]}{values["Windcast__WriteKeys"]}");
    }

    [Fact]
    public void Storage_HasEveryContainerTableAndQueue()
    {
        IEnumerable<string> Listed(string name) =>
            All(Single(Read("infra/modules/storage.bicep"), $@"var {name} = \[([^\]]*)\]"), "'(.+?)'").Order();

        Assert.Equal(StorageNames.Containers.Order(), Listed("containers"));
        Assert.Equal(StorageNames.Tables.Order(), Listed("tables"));
        Assert.Equal(StorageNames.Queues.Order(), Listed("queues"));
        Assert.Equal(
            HostedFunction.With<QueueTriggerAttribute>().Select(queue => queue.Trigger.QueueName).Order(), Listed("queues"));
    }

    [Fact]
    public void Subscription_SendsTheTriggersContainerToItsFunction()
    {
        var (function, trigger) = Assert.Single(HostedFunction.With<BlobTriggerAttribute>());
        var template = Read("infra/drops.bicep");

        Assert.Equal(BlobTriggerSource.EventGrid, trigger.Source);
        Assert.Equal(function.Name, Single(template, @"functionName=Host\.Functions\.(\w+)"));
        Assert.Equal(trigger.BlobPath.Split('/')[0], Single(template, "/containers/(.+?)/blobs/"));
    }

    [Fact]
    public void Secrets_ThatTheAppRefersTo_AreInTheVault() => Assert.Equal(
        ["read-keys", "write-keys", "open-meteo-key", "entsoe-token"],
        All(Read("infra/modules/app.bicep"), @"secrets/([\w-]+)")
            .Intersect(All(Read("infra/modules/vault.bicep"), "name: '(.+?)'")));

    [Fact]
    public void Alerts_SearchForTextsThatTheAppLogsBeforeARegion()
    {
        var logged = typeof(Log)
            .GetMethods()
            .SelectMany(method => method.GetCustomAttributes(false).OfType<LoggerMessageAttribute>())
            .ToList();
        var searched = All(Read("infra/modules/monitoring.bicep"), "message startswith '(.+?)'");

        Assert.Equal(6, searched.Count);
        Assert.All(
            searched,
            text => Assert.Contains(logged, line => line.Message.StartsWith($"{text}{{Region}}", StringComparison.Ordinal)));
    }

    [Fact]
    public void AzureYaml_NamesWhatExists()
    {
        var project = Read("azure.yaml");
        var provided = All(Read("infra/main.bicep"), @"output (\w+)").Concat(["AZURE_SUBSCRIPTION_ID", "WINDCAST_SYSTEM_TOPIC"]);

        Assert.True(Directory.Exists(Path.Combine(Repository.Root, Single(project, @"project: (\S+)"))));
        Assert.Equal(
            Single(project, @"services:\s+(\w+):"), Single(Read("infra/modules/app.bicep"), @"'azd-service-name': '(\w+)'"));
        Assert.Empty(All(project, @"\$(?:env:)?([A-Z_]+)").Except(provided));
    }

    /// <summary>The routes spell out <c>api/</c> themselves, since the dashboard is at the root.</summary>
    [Fact]
    public void HostJson_AddsNoRoutePrefix() =>
        Assert.Equal("", JsonNode.Parse(Read("host.json"))!["extensions"]!["http"]!["routePrefix"]!.GetValue<string>());

    private static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));

    private static List<string> All(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];

    private static string Single(string text, string pattern) => Assert.Single(All(text, pattern));
}
