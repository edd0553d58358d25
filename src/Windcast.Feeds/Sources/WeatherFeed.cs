using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Wording;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Formats;

namespace Windcast.Feeds.Sources;

/// <summary>What the feeds of weather runs have in common: one file for each run, cut to the farms.</summary>
internal abstract class WeatherFeed(FeedSettings settings, RegionDefinition definition) : IFeed
{
    public FeedSettings Settings => settings;

    public abstract FeedService Service { get; }

    public abstract Hour Earliest { get; }

    public virtual string Signature =>
        $"{ReachHours} {string.Join(' ', Farms.OrderBy(farm => farm.Farm, StringComparer.Ordinal))}";

    public virtual IReadOnlyList<string> Warnings =>
        definition.Farms.Where(farm => farm.Position is null).Select(farm => farm.Id).ToList() is [_, ..] unplaced
            ? [$"Farms with no latitude and longitude in farms.csv get no weather: {Listing.Format(unplaced, maxShown: 8)}."]
            : [];

    /// <summary>Those that have a position.</summary>
    protected IReadOnlyList<(string Farm, Position Position)> Farms { get; } =
        [.. definition.Farms.Where(farm => farm.Position is not null).Select(farm => (farm.Id, farm.Position!.Value))];

    /// <summary>A run must reach the horizon for a day after it arrives, so that one lost run does no harm.</summary>
    protected int ReachHours => (definition.Settings.HorizonHours ?? Forecast.DefaultHorizon) + settings.DelayHours + Hour.PerDay;

    protected abstract FetchCost RunCost { get; }

    public IEnumerable<FeedItem> Plan(Period period, DateTimeOffset now)
    {
        if (Farms.Count == 0)
        {
            throw new FeedException("A weather feed needs the farms' positions. Add latitude and longitude to farms.csv.");
        }

        var folder = $"nwp/{RegionPaths.FeedFolder}/{settings.Name}";
        var cost = RunCost;

        return period.Hours()
            .Where(run => settings.Runs.Contains(run.OfDay))
            .Select(run =>
                new FeedItem(FeedItem.RunKind, new Period(run, run + 1), folder, (run + settings.DelayHours).Time, cost));
    }

    public abstract Task<FeedResult> FetchAsync(FeedItem item, FetchContext context, CancellationToken cancellation);
}
