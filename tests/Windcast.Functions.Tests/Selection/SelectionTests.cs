using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using Windcast.Cli.Demo;
using Windcast.Cli.Hosting;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Confirming;
using Windcast.Core.Simulation;
using Windcast.Functions.Operations;
using Windcast.Functions.Selection;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;
using Windcast.Testing;

using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Selection;

public class SelectionTests(SelectionTests.ThirtyFarms service) : IClassFixture<SelectionTests.ThirtyFarms>
{
    private static readonly string[] NineFarms = [.. Enumerable.Range(1, 9).Select(number => $"wf{number:00}")];

    public static TheoryData<string> Methods => [.. Enum.GetNames<SelectionMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Orchestration_EachMethod_GivesWhatSelectGives(string method)
    {
        using var client = service.Region(ThirtyFarms.Id);
        var options = new SelectionOptions { Method = Enum.Parse<SelectionMethod>(method), Candidates = NineFarms, Horizon = 12 };
        var selection = await client.SelectAsync(options);

        Assert.Equal(await SelectedAsync(options), AsJson(selection.Result! with { SearchSeconds = 0 }));
        Assert.Equal(selection.Result.SubsetsEvaluated, selection.Progress!.SubsetsDone);
    }

    [Fact]
    public async Task Orchestration_Confirm_GivesWhatSelectGives_AndApplyShowsTheCostFirst()
    {
        using var client = service.Region("confirmed");
        var region = Simulator.Create(new SimulationSettings(Farms: 3, Days: 42));
        await service.FeedAsync(client, region.WithSettings(settings => settings with { Model = "rpc" }), Start);

        var options = new SelectionOptions { Confirm = true, Weather = WeatherScope.All, Folds = 2, MaxFarms = 2, Horizon = 3 };
        var selection = await client.SelectAsync(options);
        var history = await service.HistoryAsync("confirmed");
        var problem = SelectionProblem.Prepare(history, options);
        var expected = Search.FinishAndConfirm(
            problem,
            Search.RunSteps(problem, 1, null, default).State,
            default,
            trials => new TrialRunner(history, problem.Facts).RunAll(trials, null, default));

        Assert.Equal(AsJson(expected), AsJson(selection.Result! with { SearchSeconds = 0 }));
        Assert.Equal((6, 6), (selection.Progress!.TrainingsDone, selection.Progress.TrainingsPlanned));

        var preview = await client.GetAsync<ApplyPreview>($"selections/{selection.Id}/apply?size=1");

        Assert.Equal(
            (expected.Best[0].Confirmed!.Test, 3, expected.Confirmation!.AllFarms.Test),
            (preview.Error, preview.YardstickSize, preview.YardstickError));
        Assert.Equal(WeatherScope.All, (await client.TrainAsync($"selections/{selection.Id}/apply")).Weather);
    }

    [Fact]
    public async Task Cancel_WhileSetsAreConfirmed_RunsNoMoreTrainings_AndLeavesNoResult()
    {
        using var client = service.Region("abandoned");
        await service.FeedAsync(client, Small, Start);

        var (memory, searches) = (service.Get<MemoryGate>(), service.Get<SearchStore>());
        var id = new TaskCompletionSource<string>();
        var trainingsAtEachTurn = new ConcurrentQueue<int>();

        // Trainings take turns, and this runs before each.
        async Task CancelAfterOneTrainingAsync()
        {
            trainingsAtEachTurn.Enqueue((await searches.TrialsAsync(RegionId.Parse("abandoned"), await id.Task, default)).Count);

            if (trainingsAtEachTurn.Last() > 0)
            {
                await client.Http.DeleteAsync($"selections/{await id.Task}");
            }
        }

        void BeforeTurn() => Task.Run(CancelAfterOneTrainingAsync).Wait();

        memory.LongHistoryStarting += BeforeTurn;
        id.SetResult((await client.PostAsync<SelectionDocument>("selections", new { confirm = true, horizon = 3 })).Id);
        await client.UntilTrueAsync(async () => (await client.EventsAsync(RegionEvent.SelectionFinished)).Count > 0);
        memory.LongHistoryStarting -= BeforeTurn;

        var selection = await client.GetAsync<SelectionDocument>($"selections/{await id.Task}");

        Assert.Equal((SelectionStatus.Cancelled, null), (selection.Status, selection.Result));
        Assert.Equal(6, selection.Progress!.TrainingsPlanned);
        Assert.Equal(1, trainingsAtEachTurn.Max());
        await client.UntilTrueAsync(
            async () => (await searches.TrialsAsync(RegionId.Parse("abandoned"), selection.Id, default)).Count == 0);
    }

    [Fact]
    public async Task Orchestration_UnderWayInTheFirstRelease_ResumesAndGivesThatReleasesResult()
    {
        var expected = await ReleasedOrchestration.RestoreAsync(service);
        using var client = service.Region(ReleasedOrchestration.Region);
        var id = (await client.GetAsync<Page<SelectionDocument>>("selections")).Items.Single().Id;

        await client.UntilTrueAsync(async () => (await client.EventsAsync(RegionEvent.SelectionFinished)).Count > 0);
        var result = (await client.GetAsync<SelectionDocument>($"selections/{id}")).Result!;

        Assert.Equal(expected["chosen"]!.AsArray().GetValues<string>(), result.Chosen);
        Assert.Equal(
            expected["best"]!.AsArray().Select(set => Math.Round((double)set!["test"]!, 4)),
            result.Best.Select(set => Math.Round(set.Test, 4)));
    }

    [Fact]
    public async Task Orchestration_AnInstanceStopsHalfway_TheOtherFinishesWithTheSameResult()
    {
        using var client = service.Region(ThirtyFarms.Id);
        var options = new SelectionOptions { Method = SelectionMethod.Exhaustive, MaxFarms = 7, Horizon = 48 };
        SelectionDocument started;

        await using (await LocalHost.StartAsync(service.Options with { Lease = TimeSpan.FromSeconds(6) }, default))
        {
            started = await client.PostAsync<SelectionDocument>("selections", options);
            await client.UntilTrueAsync(
                async () => (await client.GetAsync<SelectionDocument>($"selections/{started.Id}")).Progress?.SubsetsDone > 0);
        }

        var result = await client.UntilAsync(
            async () => (await client.GetAsync<SelectionDocument>($"selections/{started.Id}")).Result);

        Assert.Equal(await SelectedAsync(options), AsJson(result with { SearchSeconds = 0 }));
    }

    [Fact]
    public async Task Post_WithTheSameIdempotencyKey_GivesTheSameSelection_UnlessTheOptionsDiffer()
    {
        using var client = service.Region(ThirtyFarms.Id);
        client.Http.DefaultRequestHeaders.Add("Idempotency-Key", "order/17?");

        var replies = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => client.Http.PostAsJsonAsync("selections", new { maxFarms = 1, horizon = 2 })));
        var other = await client.Http.PostAsJsonAsync("selections", new { maxFarms = 2 });

        Assert.All(replies, reply => Assert.Equal(HttpStatusCode.Accepted, reply.StatusCode));
        Assert.Single(replies.Select(reply => reply.Headers.Location).Distinct());
        Assert.Equal(HttpStatusCode.Conflict, other.StatusCode);
    }

    [Fact]
    public async Task ALongSelection_LetsTheForecastThrough_AndCanBeCancelled()
    {
        using var client = service.Region(ThirtyFarms.Id);
        var started = await client.PostAsync<SelectionDocument>("selections", new { method = "exhaustive" });
        var route = $"selections/{started.Id}";

        await client.UntilTrueAsync(async () => (await client.GetAsync<SelectionDocument>(route)).Progress?.SubsetsDone > 0);
        await service.IssueAsync(client, Start);
        var running = await client.GetAsync<SelectionDocument>(route);
        (await client.Http.DeleteAsync(route)).EnsureSuccessStatusCode();

        Assert.Equal((SelectionStatus.Running, (1L << 30) - 1), (running.Status, running.Progress!.SubsetsPlanned));
        Assert.InRange(running.Progress.SecondsLeft, 1, double.MaxValue);
        Assert.Equal(
            SelectionStatus.Cancelled,
            (await client.GetAsync<Page<SelectionDocument>>("selections")).Items.Single(one => one.Id == started.Id).Status);
        await Assert.ThrowsAsync<DataException>(() => client.TrainAsync($"{route}/apply"));

        var working = new BlobContainer(service.Get<StorageAccount>(), StorageNames.SelectionContainer);
        await client.UntilTrueAsync(async () => !await working.ListAsync($"{ThirtyFarms.Id}/{started.Id}/", default).AnyAsync());
        Assert.Contains(await client.EventsAsync(RegionEvent.SelectionFinished), finished => finished.Subject == route);
    }

    [Fact]
    public async Task Orchestration_NothingToLearnFrom_FailsWithTheCause()
    {
        using var client = service.Region(ThirtyFarms.Id);
        var selection = await client.SelectAsync(new { validateFrom = "2020-01-01" });

        Assert.Equal(SelectionStatus.Failed, selection.Status);
        Assert.Contains("learn", selection.Error);
    }

    [Fact]
    public async Task Post_BeforeTheDroppedFilesAreRead_WaitsForThem()
    {
        using var client = service.Region("hasty");
        var files = new SimulatedFeed(Small).History(Start).ToLookup(file => file.Path.Contains('/'));
        await client.DropAsync(files[false]);

        foreach (var (path, content) in files[true])
        {
            await service.Get<DropFolder>().PutAsync(RegionId.Parse("hasty"), path, content, service.Clock.GetUtcNow(), default);
        }

        Assert.Equal(3, (await client.SelectAsync(new { horizon = 2 })).Result?.Candidates.Count);
    }

    private async Task<string> SelectedAsync(SelectionOptions options)
    {
        var problem = SelectionProblem.Prepare(await service.HistoryAsync(ThirtyFarms.Id), options);
        return AsJson(Search.Run(problem, threads: 2, null, default) with { SearchSeconds = 0 });
    }

    public sealed class ThirtyFarms : TestService
    {
        public const string Id = "thirty";

        public ThirtyFarms() => Settings[nameof(WindcastOptions.SelectionThreads)] = "1";

        public override async Task InitializeAsync()
        {
            await base.InitializeAsync();

            var region = Simulator.Create(new SimulationSettings(Farms: 30, Days: 42))
                .WithSettings(settings => settings with { Model = "climatology" });
            using var client = Region(Id);
            await this.FeedAsync(client, region, Start);
        }
    }
}
