using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Windcast.Cli.Demo;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Testing;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Storage;

/// <summary>
/// What a release stored must open, whole, in every later one. Each zip in Releases holds a simulated region with a version
/// of every model, and what that release answered. Never change one: add another when a format changes.
/// </summary>
public class ReleasedStoreTests : TestService
{
    private const string Answers = "answers.json";

    private static readonly RegionId Id = RegionId.Parse("released");
    private static readonly Hour Origin = Hour.Parse("2025-01-25T07:00Z");
    private static readonly string Folder = Path.Combine(
        Repository.Root, "tests", "Windcast.Functions.Tests", "Storage", "Releases");

    public static TheoryData<string> Releases => [.. Directory.GetFiles(Folder, "*.zip").Select(file => Path.GetFileName(file))];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task AReleasedStore_GivesTheAnswersThatItsReleaseGave_AndGoesOnForecasting(string release)
    {
        await using var zip = await ZipFile.OpenReadAsync(Path.Combine(Folder, release));
        await StoreSnapshot.RestoreAsync(zip, Get<StorageAccount>());

        using var client = Region(Id);
        await using var answers = await zip.GetEntry(Answers)!.OpenAsync();
        var expected = (await JsonNode.ParseAsync(answers))!;

        AssertKept(expected, await AnswersAsync(client));
        Assert.Equal((string?)expected["forecasts/latest"]!["modelVersion"], (await IssueAsync(client, Origin + 1)).ModelVersion);
    }

    [SkippableFact]
    public async Task WriteThisRelease()
    {
        var name = Environment.GetEnvironmentVariable("WINDCAST_WRITE_RELEASE");
        Skip.If(name is null, "Set WINDCAST_WRITE_RELEASE to a name, such as format-2, to add a store to Releases.");

        using var client = Region(Id);
        await FillAsync(client);

        await using var zip = await ZipFile.OpenAsync(Path.Combine(Folder, $"{name}.zip"), ZipArchiveMode.Create);
        await StoreSnapshot.SaveAsync(Get<StorageAccount>(), zip);
        await using var answers = await zip.CreateEntry(Answers).OpenAsync();
        await JsonSerializer.SerializeAsync(answers, await AnswersAsync(client));

        Assert.NotEmpty(await client.EventsAsync(Windcast.Storage.Events.RegionEvent.ForecastIssued));
    }

    /// <summary>A later release may add fields. Numbers may differ by the rounding of another CPU.</summary>
    private static void AssertKept(JsonNode? expected, JsonNode? actual)
    {
        switch (expected)
        {
            case JsonObject fields:
                fields.ToList().ForEach(field => AssertKept(field.Value, actual?[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, actual?.AsArray().Count);
                items.Zip(actual!.AsArray()).ToList().ForEach(pair => AssertKept(pair.First, pair.Second));
                break;
            case JsonValue when expected.GetValueKind() == JsonValueKind.Number:
                Assert.True(
                    Math.Abs((double)expected - ((double?)actual ?? double.NaN)) < 0.01,
                    $"{expected.GetPath()} was {expected}, and is {actual}.");
                break;
            default:
                Assert.True(JsonNode.DeepEquals(expected, actual), $"{expected?.GetPath()} was {expected}, and is {actual}.");
                break;
        }
    }

    private async Task FillAsync(RegionClient client)
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 2, Days: 26) { SecondProvider = true })
            .WithSettings(settings => settings with { Model = "climatology", HorizonHours = 60 });

        await this.FeedAsync(client, region, Origin - 1);
        await client.DropAsync("power/refused.csv", "time,wf01\nyesterday,1\n");
        await client.DropAsync("rivals/vendor/a.csv", $"issued,time,total\n{Origin - 2},{Origin},20\n");
        await client.TrainAsync($"selections/{(await client.SelectAsync(new { horizon = 6 })).Id}/apply");
        await IssueAsync(client, Origin - 1);

        foreach (var model in ModelCatalog.All.Select(kind => kind.Name).OrderBy(name => name == ModelCatalog.DefaultName))
        {
            await client.DropAsync("region.json", AsJson(region.Definition.Settings with { Model = model }));
            await client.UntilTrueAsync(
                async () =>
                    (await client.GetAsync<RegionDocument>($"../{Id}")).CurrentModel is { Status: VersionStatus.Promoted } current
                        && current.Model == model);
        }

        Clock.Set(Origin.Time);
        await client.DropAsync([.. new SimulatedFeed(region).At(Origin), .. new SimulatedFeed(region).At(Origin + 24)]);
        await IssueAsync(client, Origin);
        await this.RunNightAsync(client);
        await Task.WhenAll(StorageNames.Queues.Select(queue => this.UntilDrainedAsync(client, queue)));
    }

    private async Task<JsonNode> AnswersAsync(RegionClient client)
    {
        Clock.Set(IssueSchedule.DueAt(Origin));

        var history = await this.HistoryAsync(Id);
        var selection = (await client.GetAsync<JsonNode>("selections"))["items"]![0]!["id"];
        var answers = new JsonObject { ["history"] = Keys.Digest(history.Text()) };
        string[] routes = [$"../{Id}", "ingests", "forecasts/latest", "forecasts", "scores", "models", "events"];

        foreach (var route in routes.Append($"selections/{selection}"))
        {
            answers[route] = await client.GetAsync<JsonNode>(route);
        }

        foreach (var version in await Get<ModelStore>().ListAsync(Id, default))
        {
            var forecaster = await Get<ModelStore>().LoadAsync(Id, version.Version, default);
            var view = RegionView.Nominal(history, forecaster.Options.Inputs, Origin);

            // The stages of availability and reconciliation are not stored, and may improve. What was stored must give the same.
            var stages = new Stages(view, Fleet: null, forecaster.Profiles, forecaster.Nowcast, StartWeight: 0);
            var forecast = new ForecastIssue(forecaster, stages, Forecast.UsualLevels).Make();
            var issued = forecaster.Predict(view, Forecast.UsualLevels);

            Assert.Equal(forecast.Model, issued.Model);
            Assert.Equal(forecast.Total.PowerMw.Average(), issued.Total.PowerMw.Average(), 0.05 * issued.Total.CapacityMw[0]);
            answers[version.Version] = JsonNode.Parse(AsJson(forecast.Total));
        }

        return answers;
    }
}
