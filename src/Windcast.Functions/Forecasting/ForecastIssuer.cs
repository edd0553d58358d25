using Microsoft.Extensions.Logging;
using Windcast.Core.Availability;
using Windcast.Core.Forecasting;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Formats.History;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

/// <summary>
/// Forecasts from what has arrived, and stores the result. A missed hour gets the data and the model of its own time.
/// </summary>
internal sealed class ForecastIssuer(
    RegionStore regions,
    HistoryStore history,
    ModelLoader models,
    TrainingNotes notes,
    ForecastStore forecasts,
    LatestForecasts latest,
    WeatherWatch weather,
    TimeProvider clock,
    ILogger<ForecastIssuer> logger)
{
    /// <summary>All the history that a forecast depends on.</summary>
    public static Period GetWindow(Hour origin) => new(origin - RegionView.MemoryHours - QualityCheck.MemoryHours, origin + 1);

    /// <summary>Returns the origin's newest issue, which is another instance's if that took the number first.</summary>
    /// <param name="issue">One more than the origin's newest issue.</param>
    /// <param name="request">Null for the timer's forecast.</param>
    public async Task<IssuedForecast> IssueAsync(
        RegionId id, Hour origin, int issue, ReissueRequest? request, CancellationToken cancellation)
    {
        using var trace = Telemetry.Trace("forecast", id);
        var started = clock.GetTimestamp();
        var now = clock.GetUtcNow();
        var stored = await regions.GetAsync(id, cancellation);
        var isLate = request is null && origin < IssueSchedule.OriginAt(now);
        var version = isLate ? stored.Record.ChampionAt(IssueSchedule.DueAt(origin)) : stored.Record.Champion();

        var loading = history.LoadAsync(stored, GetWindow(origin), isLate ? IssueSchedule.DueAt(origin) : null, cancellation);
        var trained = await models.TryLoadAsync(stored.Id, version, cancellation);
        var forecaster = trained
            ?? Forecaster.Untrained(new ModelInputs(stored.References) { Weather = stored.Weather }, origin, stored.HorizonHours);
        var region = (await loading).WithNoticesKnownAt(origin, isLate ? IssueSchedule.DueAt(origin) : clock.GetUtcNow());

        var view = CreateView(region, forecaster.Options.Inputs, origin);
        var forecast = forecaster.Predict(view, Forecast.UsualLevels, allFarms: true);

        if (version is null && !isLate && await notes.DescribeAsync(stored, cancellation) is { } need)
        {
            forecast = forecast with { Basis = forecast.Basis with { Fallbacks = [.. forecast.Basis.Fallbacks, need] } };
        }

        var overdue = RunWatch.FindOverdue(region, origin);
        var issued = new IssuedForecast(forecast, clock.GetUtcNow(), isLate, trained is null ? null : version)
        {
            Issue = issue,
            Reissue = request,
            ReadAt = stored.Record.IsSettled ? now : null,
            OverdueRun = overdue.FirstOrDefault(),
            OtherOverdueRuns = [.. overdue.Skip(1)],
            Alerts = isLate ? [] : await FindAlertsAsync(id, forecast, cancellation),
        };

        issued = await weather.AssessAsync(stored.Id, issued, view, cancellation);
        issued = await forecasts.AddAsync(stored.Id, issued, cancellation);
        latest.Forget(stored.Id);

        foreach (var late in !isLate && issue == 1 ? issued.AllOverdueRuns() : [])
        {
            logger.RunLate(stored.Id, late.Run, late.Provider);
        }

        logger.ForecastIssued(stored.Id, origin, forecast.Model);
        Telemetry.ForecastsIssued.Add(
            1, Telemetry.Tag(stored.Id), new("late", isLate), new("fallback", forecast.Basis.Fallbacks.Count > 0));
        Telemetry.ForecastDuration.Record(clock.GetElapsedTime(started).TotalSeconds, Telemetry.Tag(stored.Id));

        return issued;
    }

    /// <summary>
    /// If the history reaches well past the origin, it was backfilled. The nominal delays then decide what had arrived.
    /// </summary>
    private static RegionView CreateView(Region region, ModelInputs inputs, Hour origin) =>
        region.MeasuredPeriod.To > origin + 3
            ? RegionView.Nominal(region, inputs, origin)
            : RegionView.Live(region, inputs, origin);

    /// <summary>Late forecasts raise no alerts, so what they found does not count as told.</summary>
    private async Task<IReadOnlyList<FarmCondition>> FindAlertsAsync(
        RegionId region, Forecast forecast, CancellationToken cancellation)
    {
        if (FarmAlerts.FindNew(forecast, []) is [])
        {
            return [];
        }

        var earlier = new List<IssuedForecast>();
        string? cursor = null;

        do
        {
            var request = new PageRequest(FarmAlerts.QuietHours, cursor);
            var page = await forecasts.PageAsync(region, GetWindow(forecast.Origin), request, cancellation);

            earlier.AddRange(page.Items.Where(issued => !issued.Late));
            cursor = page.Next;
        }
        while (earlier.Count < FarmAlerts.QuietHours && cursor is not null);

        return FarmAlerts.FindNew(forecast, earlier.Select(issued => issued.Forecast));
    }
}
