using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Steps;
using Windcast.Core.Time;
using Windcast.Formats.Forecasts;
using Windcast.Storage.Forecasts;

namespace Windcast.Functions.Forecasting;

/// <summary>
/// One series of a forecast as it was issued, beside what was then measured. Each list has a value for each time.
/// </summary>
/// <param name="QuantilesMw">One list for each level.</param>
internal sealed record PastForecast(
    Hour Origin,
    int Issue,
    ReissueCause? ReissueCause,
    DateTimeOffset IssuedAt,
    bool Late,
    string Model,
    string? ModelVersion,
    IReadOnlyList<string> Fallbacks,
    string Series,
    double NowcastMw,
    IReadOnlyList<double> Levels,
    int StepMinutes,
    IReadOnlyList<DateTime> Times,
    IReadOnlyList<double> PowerMw,
    IReadOnlyList<IReadOnlyList<double>> QuantilesMw,
    IReadOnlyList<double> PotentialMw,
    IReadOnlyList<double> AvailableMw,
    IReadOnlyList<double> MeasuredMw)
{
    /// <summary>Whether it was made later from history, as in the demo.</summary>
    public bool Replayed { get; init; }

    /// <summary>Null if the forecast lacks the series, or does not reach the horizon.</summary>
    /// <param name="horizon">Keeps only this hour ahead.</param>
    /// <param name="measuredMw">One series for each step of the hour. Their number sets the length of the steps.</param>
    public static PastForecast? Create(IssuedForecast issued, SeriesId series, int? horizon, HourlySeries[] measuredMw)
    {
        if (issued.Forecast.Series.FirstOrDefault(one => one.Series == series) is not { } found
            || horizon > found.PowerMw.Length)
        {
            return null;
        }

        var steps = measuredMw.Length;
        var alone = issued.Forecast with { Series = [found], WithoutRivalsMw = null };
        var document = ForecastDocument.FromForecast(StepForecasts.Split(alone, Forecast.MinutesPerHour / steps));

        IReadOnlyList<T> Kept<T>(IReadOnlyList<T> values) =>
            horizon is { } ahead ? [.. values.Skip((ahead - 1) * steps).Take(steps)] : values;

        return new PastForecast(
            document.Origin,
            issued.Issue,
            issued.Reissue?.Cause,
            issued.IssuedAt,
            issued.Late,
            document.Model,
            issued.ModelVersion,
            document.Fallbacks,
            series.Name,
            document.NowcastMw,
            document.Levels,
            document.StepMinutes,
            Kept(document.Times),
            Kept(document.Series[0].PowerMw),
            [.. document.Series[0].QuantilesMw.Select(Kept)],
            Kept(document.Series[0].PotentialMw),
            Kept(document.Series[0].AvailableMw),
            Kept([.. document.Times.Select((_, index) => measuredMw[index % steps][document.Origin + (index / steps) + 1])]))
        {
            Replayed = issued.Replayed,
        };
    }
}
