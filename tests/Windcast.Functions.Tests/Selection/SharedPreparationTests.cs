using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.History;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Selection;

/// <summary>Work on a region in pieces must give exactly what work on the whole region in memory gives.</summary>
public class SharedPreparationTests(SharedPreparationTests.TwoProviders service)
    : IClassFixture<SharedPreparationTests.TwoProviders>
{
    private static readonly Hour End = Hour.Parse("2025-03-20T07:00Z");

    [Fact]
    public async Task Selection_InPartsAndGroups_GivesWhatAllAtOnceGives()
    {
        using var client = service.Region(TwoProviders.Id);
        var stored = await service.Get<RegionStore>().GetAsync(RegionId.Parse(TwoProviders.Id), default);
        var layout = PreparationLayout.Create(stored, await service.Get<HistoryStore>().MeasureWeatherAsync(stored, default))!;
        var whole = await service.HistoryAsync(TwoProviders.Id);

        Assert.Equal((3, 4), (layout.Parts.Count, layout.ListGroups(stored.Definition).Length));

        SelectionOptions[] cases =
        [
            new() { Method = SelectionMethod.All, MaxFarms = 3, Require = ["wf07"] },
            new() { Weather = WeatherScope.All, Folds = 2, Horizon = 3, Candidates = ["wf02", "wf09"], Providers = ["second"] },
            new() { Target = SelectionTarget.Nowcast, MaxFarms = 2, Exclude = ["wf10"] },
        ];

        foreach (var (options, selection) in cases.Zip(await Task.WhenAll(cases.Select(one => client.SelectAsync(one)))))
        {
            var expected = Search.Run(SelectionProblem.Prepare(whole, options), threads: 1, null, default);
            Assert.Equal(AsJson(expected with { SearchSeconds = 0 }), AsJson(selection.Result! with { SearchSeconds = 0 }));
        }
    }

    [Fact]
    public async Task Selection_ThatCannotBePlanned_FailsWithTheCause()
    {
        using var client = service.Region(TwoProviders.Id);
        Assert.Contains("reach 60 hours ahead, not 61", (await client.SelectAsync(new { horizon = 61 })).Error);
    }

    [Fact]
    public async Task LoadForModels_GivesTheFlagsAndTheModelOfTheWholeHistory()
    {
        var stored = await service.Get<RegionStore>().GetAsync(RegionId.Parse(TwoProviders.Id), default);
        var options = new TrainingOptions("rpc", new ModelInputs(["wf02", "wf07"]), End) { Horizon = 6 };
        var whole = await service.HistoryAsync(TwoProviders.Id);
        var loader = service.Get<LongHistoryLoader>();
        var lean = await loader.LoadForModelsAsync(stored, null, [options.Inputs], default);
        var byMonth = await loader.LoadForTrainingAsync(stored, new(End - 9000, End + 1), options.Inputs, long.MaxValue, default);

        static List<QualityFlag> ListFlags(Region region) => [.. region.Power.Values.SelectMany(meter => meter.Flags)];

        byte[] Train(Region region)
        {
            using var bytes = new MemoryStream();
            Forecaster.Train(region, options).Save(bytes);
            return bytes.ToArray();
        }

        Assert.Contains(ListFlags(whole), flag => flag.Rule == "dead");
        Assert.Equal(ListFlags(whole), ListFlags(lean));
        Assert.Equal(Train(whole), Train(lean));
        Assert.Equal(Train(whole), Train(byMonth.Region));
        Assert.InRange(lean.Weather["wf01"][0].LastLead, 12, 20);
    }

    [Theory]
    [InlineData(1.0, "2025-01-01")]
    [InlineData(0.9, "2025-02-01")]
    [InlineData(0.0, "2025-03-01")]
    public async Task LoadForTraining_WithAShareOfTheMemoryThatItNeeds_KeepsTheNewestMonths(double share, string from)
    {
        var id = $"months-{from}";
        using var client = service.Region(id);
        var region = Simulator.Create(new SimulationSettings(Farms: 1, Days: 140));
        var (period, inputs) = (region.MeasuredPeriod with { From = Hour.Parse("2025-01-01") }, new ModelInputs(["wf01"]));

        await service.FeedAsync(client, region, period.To - 1);

        var stored = await service.Get<RegionStore>().GetAsync(RegionId.Parse(id), default);
        var maxBytes = (long)(share * TrainingMemory.Estimate(region.Providers, inputs));
        var loaded = await service.Get<LongHistoryLoader>().LoadForTrainingAsync(stored, period, inputs, maxBytes, default);

        Assert.Equal(period with { From = Hour.Parse(from) }, loaded.Period);
        Assert.Equal(Hour.Parse(from), loaded.Region.RunTimes[0]);
        Assert.InRange(loaded.Period.From - loaded.Region.MeasuredPeriod.From, -1, Hour.PerDay);
    }

    [Fact]
    public async Task LoadForModels_MoreFarmsThanAreReadAtOnce_HasEveryFarmAndTheTotal()
    {
        using var client = service.Region("wide");
        var numbers = Enumerable.Range(1, 501).ToList();
        var readings = string.Concat(numbers.Select(number => $"{Start},f{number},{number}\n"));

        await client.DropAsync("farms.csv", "farm,capacity_mw\n" + string.Concat(numbers.Select(number => $"f{number},600\n")));
        await client.DropAsync("power/a.csv", $"time,farm,power_mw\n{Start},total,9000\n{readings}");

        var stored = await service.Get<RegionStore>().GetAsync(RegionId.Parse("wide"), default);
        var region = await service.Get<LongHistoryLoader>().LoadForModelsAsync(stored, null, [], default);

        Assert.Equal(numbers, region.Definition.Farms.Select(farm => (int)region.GetPower(farm).PowerMw[Start]));
        Assert.Equal(9000, region.MeteredTotal!.PowerMw[Start]);
    }

    public sealed class TwoProviders : TestService
    {
        public const string Id = "divided";

        public override async Task InitializeAsync()
        {
            await base.InitializeAsync();

            var region = Simulator.Create(new SimulationSettings(Farms: 10, Days: 80) { Faults = true, SecondProvider = true });
            using var client = Region(Id);
            await this.FeedAsync(client, region, End);
        }
    }
}
