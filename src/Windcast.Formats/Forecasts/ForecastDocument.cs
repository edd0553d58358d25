using Windcast.Core.Availability;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.Forecasts;

/// <summary>One series of a <see cref="ForecastDocument"/>. Each list has a value for each of its times.</summary>
/// <param name="QuantilesMw">One list for each of its levels.</param>
/// <param name="PotentialMw">What the farms would give in working order and without limits.</param>
/// <param name="AvailableMw">The capacity that is expected to be usable after notices, limits and recognised stops.</param>
internal sealed record SeriesDocument(
    string Name,
    SeriesKind Kind,
    IReadOnlyList<double> CapacityMw,
    IReadOnlyList<double> PowerMw,
    IReadOnlyList<double[]> QuantilesMw,
    IReadOnlyList<double> PotentialMw,
    IReadOnlyList<double> AvailableMw);

/// <summary>A forecast as JSON, from <c>forecast --json</c> and from the service.</summary>
internal sealed record ForecastDocument(
    Hour Origin,
    string Model,
    Hour? Run,
    int CoveredHours,
    IReadOnlyList<string> References,
    IReadOnlyList<string> Fallbacks,
    double NowcastMw,
    IReadOnlyList<double> Levels,
    IReadOnlyList<DateTime> Times,
    IReadOnlyList<SeriesDocument> Series)
{
    /// <summary>Null where it was not issued by the service.</summary>
    public DateTimeOffset? IssuedAt { get; init; }

    /// <summary>1 for an origin's first forecast, and one more for each reissue. Null outside the service.</summary>
    public int? Issue { get; init; }

    /// <summary>Whether it was issued after its hour, from the data as it was then.</summary>
    public bool Late { get; init; }

    /// <summary>Null where the service had no trained model, or did not issue it.</summary>
    public string? ModelVersion { get; init; }

    /// <summary>The length of the step that ends at each of its times.</summary>
    public int StepMinutes { get; init; } = Forecast.MinutesPerHour;

    /// <summary>The farms that are not running as their notices say, or whose meters cannot tell.</summary>
    public IReadOnlyList<FarmCondition> Farms { get; init; } = [];

    /// <summary>The weather providers that the model uses.</summary>
    public IReadOnlyList<ProviderUse> Providers { get; init; } = [];

    /// <summary>The rivals whose forecasts were blended in.</summary>
    public IReadOnlyList<string> Rivals { get; init; } = [];

    public static ForecastDocument FromForecast(Forecast forecast) => new(
        forecast.Origin,
        forecast.Model,
        forecast.Basis.Run,
        forecast.Basis.CoveredHours,
        forecast.Basis.References,
        forecast.Basis.Fallbacks,
        Math.Round(forecast.NowcastMw, 6),
        forecast.Levels,
        [.. forecast.Total.PowerMw.Select((_, index) => forecast.TimeAt(index))],
        [.. forecast.Series.Select(FromSeries)])
    {
        StepMinutes = forecast.StepMinutes,
        Farms = forecast.Basis.Farms,
        Providers = forecast.Basis.Providers,
        Rivals = forecast.Basis.Rivals,
    };

    private static SeriesDocument FromSeries(SeriesForecast series) => new(
        series.Series.Name,
        series.Series.Kind,
        ToWatts(series.CapacityMw),
        ToWatts(series.PowerMw),
        [.. series.QuantilesMw.Select(ToWatts)],
        ToWatts(series.PotentialMw ?? series.PowerMw),
        ToWatts(series.AvailableMw ?? series.CapacityMw));

    private static double[] ToWatts(double[] megawatts) => Array.ConvertAll(megawatts, mw => Math.Round(mw, 6));
}
