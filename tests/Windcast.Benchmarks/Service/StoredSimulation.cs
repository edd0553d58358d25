using Microsoft.Extensions.DependencyInjection;
using Windcast.Cli.Demo;
using Windcast.Cli.Emulator;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Formats;
using Windcast.Formats.Folders;
using Windcast.Formats.History;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Benchmarks.Service;

/// <summary>Stores the history that weekly files of a simulated region would leave, without gigabytes of CSV.</summary>
internal static class StoredSimulation
{
    private const int HoursInFile = 7 * Hour.PerDay;

    /// <summary>Does nothing if the region is stored already.</summary>
    public static async Task EnsureAsync(Azurite azurite, string id, Func<Region> simulate)
    {
        await using var host = await BenchmarkHost.StartAsync(azurite, TimeProvider.System);
        var regions = host.Services.GetRequiredService<RegionStore>();
        var extents = host.Services.GetRequiredService<ExtentStore>();
        var history = host.Services.GetRequiredService<HistoryStore>();

        if (!(await extents.GetAsync(RegionId.Parse(id), default)).Measured.IsEmpty)
        {
            return;
        }

        var region = simulate();
        using var client = new RegionClient(host.Address, id, default);
        await client.DropAsync(
        [
            (RegionPaths.Settings, ToStream(stream => CleanFiles.WriteSettings(stream, region.Definition))),
            (RegionPaths.Farms, ToStream(stream => CleanFiles.WriteFarms(stream, region.Definition))),
        ]);

        var stored = await regions.GetAsync(RegionId.Parse(id), default);

        foreach (var week in region.MeasuredPeriod.Hours(HoursInFile).Select(from => new Period(from, from + HoursInFile)))
        {
            var power = new Upload(DateTimeOffset.UtcNow, $"power/{week.From.Index}.csv", "");
            var weather = power with { Path = $"nwp/{week.From.Index}.csv" };

            await history.AddAsync(stored, power, new Segment(ListReadings(region, week, power)), default);
            await history.AddAsync(stored, weather, new Segment(ListWinds(region, week, weather)), default);
        }

        var runs = new Period(region.RunTimes[0], region.RunTimes[^1] + 1);
        await regions.UpdateAsync(stored.Id, record => record with { TotalReadUnder = stored.ReadingKey }, default);
        await extents.WidenAsync(stored.Id, new Extent(region.MeasuredPeriod, runs, default), default);
    }

    private static MemoryStream ToStream(Action<Stream> write)
    {
        var content = new MemoryStream();
        write(content);
        content.Position = 0;

        return content;
    }

    private static IEnumerable<Track> ListReadings(Region region, Period week, Upload upload) =>
        from series in region.Power
        let samples = week.Hours()
            .Select(hour => new Sample(hour.Index * Sample.MinutesPerHour, Sample.MinutesPerHour, series.Value.PowerMw[hour]))
            .Where(sample => !double.IsNaN(sample.Value))
            .ToArray()
        where samples.Length > 0
        select new Track(new Channel(series.Key, Quantity.PowerMw), upload, samples);

    private static IEnumerable<Track> ListWinds(Region region, Period week, Upload upload) =>
        from provider in region.Providers
        from farm in provider.Runs
        let runs = Array.FindAll(farm.Value, run => week.Contains(run.Time))
        from height in runs.Take(1).SelectMany(run => run.Levels).Select(level => level.Height)
        from quantity in new[] { Quantity.Speed, Quantity.Direction }
        let channel = new Channel(farm.Key, quantity, height).From(provider.Name)
        select new Track(channel, upload, ListSamples(runs, height, quantity));

    private static Sample[] ListSamples(WindRun[] runs, int height, Quantity quantity) =>
    [
        .. runs.SelectMany(run =>
            (quantity == Quantity.Speed ? run.NearestLevel(height).Speed : run.NearestLevel(height).Direction)
                .Select((value, lead) => new Sample(run.Time.Index * Sample.MinutesPerHour, lead, Math.Round(value, 2)))),
    ];
}
