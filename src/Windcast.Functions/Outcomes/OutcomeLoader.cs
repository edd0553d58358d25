using Windcast.Core;
using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Delivery;
using Windcast.Formats.Outcomes;
using Windcast.Functions.Delivery;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Outcomes;

/// <summary>Lays a region's stored forecasts over what was measured.</summary>
internal sealed class OutcomeLoader(ForecastStore forecasts, DeliveryForecasts days, HistoryStore history, ExtentStore extents)
{
    /// <summary>The longest period for which every hour's forecast is read in one request.</summary>
    public const int MaxDays = 92;

    private const int ReadsAtOnce = 8;

    /// <exception cref="UsageException">The period is longer than <see cref="MaxDays"/>.</exception>
    public static Period RequireShort(Period period) => period.Length <= MaxDays * Hour.PerDay
        ? period
        : throw new UsageException($"'from' and 'to' can be at most {MaxDays} days apart here.");

    /// <param name="horizon">Null for the day-ahead forecasts, which need a gate closure.</param>
    /// <param name="period">Of the stamps that were forecast.</param>
    public async Task<OutcomeDocument> LoadAsync(
        StoredRegion region, SeriesId series, int? horizon, Period period, CancellationToken cancellation)
    {
        var calendar = new DeliveryCalendar(region.Definition.Settings);
        var track = new OutcomeTrack(series, horizon, calendar);
        var issues = horizon is { } ahead
            ? await ListFirstIssuesAsync(
                region.Id, new Period(period.From - ahead - OutcomeTrack.MaxExtraHours + 1, period.To - ahead), cancellation)
            : await ListDayAheadAsync(region.Id, calendar, period, cancellation);

        await ForEachAsync(issues, series, issued => track.Add(issued.Forecast, issued.IssuedAt), cancellation);

        var needed = period with { From = period.From - (int)Rival.MaxAge.TotalHours };
        var loaded = await history.LoadPowerAndRivalsAsync(region, needed, cancellation);

        return track.ToDocument(loaded, period) with { Replayed = issues.Count(issued => issued.Replayed) };
    }

    /// <summary>Null without a gate closure, or if no day-ahead forecast of the period has been measured.</summary>
    public async Task<OutcomeScores?> ScoreDayAheadAsync(
        StoredRegion region, SeriesId series, Period period, CancellationToken cancellation)
    {
        if (region.Definition.Settings.GateClosure is null)
        {
            return null;
        }

        var origins = (await extents.GetAsync(region.Id, cancellation)).Origins;
        var forecast = period.Intersect(origins with { To = origins.To + Forecast.MaxHorizon });

        return origins.IsEmpty || forecast.IsEmpty
            ? null
            : (await LoadAsync(region, series, horizon: null, forecast, cancellation)).Scores;
    }

    /// <summary>
    /// An origin's first issue is the one that is scored, so that a later correction cannot flatter the accuracy.
    /// </summary>
    public async Task<List<IssuedForecast>> ListFirstIssuesAsync(RegionId region, Period origins, CancellationToken cancellation)
    {
        var newest = await forecasts.ListAsync(region, origins, cancellation).ToListAsync(cancellation);
        return (await forecasts.WithEarlierIssuesAsync(region, newest, cancellation)).FindAll(issued => issued.Issue == 1);
    }

    /// <summary>Passes on each forecast with the series loaded, one at a time, so that only a few are ever in memory.</summary>
    public async Task ForEachAsync(
        IEnumerable<IssuedForecast> issues, SeriesId series, Action<IssuedForecast> take, CancellationToken cancellation)
    {
        foreach (var chunk in issues.Chunk(ReadsAtOnce))
        {
            Array.ForEach(await Task.WhenAll(chunk.Select(one => forecasts.WithSeriesAsync(one, series, cancellation))), take);
        }
    }

    private async Task<List<IssuedForecast>> ListDayAheadAsync(
        RegionId region, DeliveryCalendar calendar, Period period, CancellationToken cancellation)
    {
        var found = new List<IssuedForecast?>();

        foreach (var dates in period.Hours().Select(stamp => calendar.DateAt((stamp - 1).Time)).Distinct().Chunk(ReadsAtOnce))
        {
            found.AddRange(
                await Task.WhenAll(dates.Select(date => days.FindDayAheadAsync(region, calendar.GetDay(date), cancellation))));
        }

        return [.. found.OfType<IssuedForecast>()];
    }
}
