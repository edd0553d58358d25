using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Formats;
using Windcast.Formats.Availability;
using Windcast.Formats.Folders;

namespace Windcast.Cli.Demo;

/// <summary>A region's files, as its operator would send them: each value once its nominal delay has passed.</summary>
internal sealed class SimulatedFeed(Region region)
{
    // The simulated weather depends on these two, and not on the date. With them the demo opens on a changing wind, and with a
    // notice in view, at any hour of the day.
    private const int PastDays = 87;
    private const int FutureDays = 58;

    // A longer history would only delay the first forecast.
    private const int HistoryDays = 48;
    private const int SecondProviderDays = 24;

    public Region Region => region;

    /// <summary>The first origin that anything arrives for.</summary>
    public Hour Start { get; init; } = region.MeasuredPeriod.From;

    /// <summary>The last origin that it has data for.</summary>
    public Hour End => region.MeasuredPeriod.To - 1;

    /// <summary>The demo's region, with weeks of history up to <paramref name="now"/>, and weeks still to come.</summary>
    public static SimulatedFeed Around(Hour now)
    {
        Hour DaysAgo(int days) => now - now.OfDay - (days * Hour.PerDay);

        var region = Simulator.Create(
            new(Days: PastDays + FutureDays) { Start = DaysAgo(PastDays), Faults = true, SecondProvider = true });
        var settings = region.Definition.Settings with { TimeZone = "Europe/Berlin", GateClosure = "12:00" };
        var definition = new RegionDefinition("simulated", settings, region.Definition.Farms);
        var second = region.Providers[1].Where(run => run >= DaysAgo(SecondProviderDays));

        return new(region.With(definition, providers: [region.Providers[0], second])) { Start = DaysAgo(HistoryDays) };
    }

    /// <summary>The definition, and all that has arrived by <paramref name="origin"/>.</summary>
    public IEnumerable<(string Path, Stream Content)> History(Hour origin) =>
    [
        File(RegionPaths.Settings, stream => CleanFiles.WriteSettings(stream, region.Definition)),
        File(RegionPaths.Farms, stream => CleanFiles.WriteFarms(stream, region.Definition)),
        .. Arriving(new Period(Start, origin + 1), "history"),
    ];

    /// <summary>What arrives in time for <paramref name="origin"/>, and had not for the hour before.</summary>
    public IEnumerable<(string Path, Stream Content)> At(Hour origin) =>
        Arriving(new Period(origin, origin + 1), origin.ToString()[..13]);

    /// <summary>What arrives in time for these origins, and had not for the hour before them.</summary>
    public IEnumerable<(string Path, Stream Content)> During(Period origins) => Arriving(origins, "recent");

    private static (string, Stream) File(string path, Action<Stream> write)
    {
        var content = new MemoryStream();
        write(content);
        content.Position = 0;

        return (path, content);
    }

    /// <summary>The first origin that knows of a notice. One from before the first measurement arrives with that.</summary>
    private Hour GetArrival(Notice notice) => Hour.Max(Start, Hour.Floor(notice.KnownFrom.AddTicks(-1)) + 1);

    private IEnumerable<(string, Stream)> Arriving(Period origins, string name)
    {
        var settings = region.Definition.Settings;
        Period Delayed(int hours) => new(origins.From - hours, origins.To - hours);

        var farms = region.Definition.Farms.Select(farm => farm.Id);
        yield return File(
            $"power/farms/{name}.csv",
            stream => CleanFiles.WritePower(stream, region, Delayed(settings.OnlineDelayHours), farms));

        if (region.MeteredTotal is not null)
        {
            yield return File(
                $"power/total/{name}.csv",
                stream => CleanFiles.WritePower(stream, region, Delayed(settings.TotalDelayHours), [SeriesId.Total.Name]));
        }

        var notices = region.Notices.Where(notice => origins.Contains(GetArrival(notice))).ToList();

        if (notices.Count > 0)
        {
            yield return File($"availability/{name}.csv", stream => NoticeCsv.Write(stream, notices));
        }

        foreach (var provider in region.Providers.Where(one => one.RunTimes().Any(Delayed(one.DelayHours).Contains)))
        {
            var folder = provider.Name == WeatherProvider.DefaultName ? "nwp" : $"nwp/{provider.Name}";

            yield return File(
                $"{folder}/{name}.csv",
                stream => CleanFiles.WriteNwp(stream, region.With(providers: [provider]), Delayed(provider.DelayHours)));
        }
    }
}
