using System.Text.Json.Serialization;
using Windcast.Core.Availability;
using Windcast.Core.Dependence;
using Windcast.Core.Models;
using Windcast.Core.Reconciliation;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Forecasting;

/// <summary>The forecast of one series. In every array, index 0 is one step ahead.</summary>
/// <param name="PowerMw">The expected value.</param>
/// <param name="QuantilesMw">One array for each of the forecast's levels.</param>
internal sealed record SeriesForecast(SeriesId Series, double[] CapacityMw, double[] PowerMw, double[][] QuantilesMw)
{
    /// <summary>What the farms would give in working order and without limits. Null in a forecast stored without it.</summary>
    public double[]? PotentialMw { get; init; }

    /// <summary>
    /// The capacity that is expected to be usable after notices, limits and recognised stops. Null in a forecast stored
    /// without it.
    /// </summary>
    public double[]? AvailableMw { get; init; }

    /// <summary>Null for a yardstick, and in a forecast stored without it.</summary>
    public WithinHour? WithinHour { get; init; }

    /// <summary>
    /// The most that it can produce, however the wind and its stops turn out. Null in a forecast stored without it.
    /// </summary>
    public double[]? MaxMw { get; init; }

    /// <summary>The sub-region that a farm lies in, if any.</summary>
    public string? Subregion { get; init; }

    /// <summary>Null where it was not learned.</summary>
    public ErrorDependence? Dependence { get; init; }
}

/// <summary>One weather provider's part in a forecast.</summary>
/// <param name="Run">Its newest run that reaches the hours ahead; null if it has none.</param>
/// <param name="Late">Whether a newer run should have arrived.</param>
internal sealed record ProviderUse(string Name, Hour? Run, bool Late);

/// <summary>What a forecast rests on.</summary>
/// <param name="Run">The newest weather run that was in view.</param>
/// <param name="CoveredHours">The hours ahead that the model had input for. The rest fade to climatology.</param>
/// <param name="References">The references that had data to give.</param>
/// <param name="Fallbacks">Each way in which it stepped down, in a sentence for people; empty when nothing was missing.</param>
internal sealed record ForecastBasis(
    Hour? Run,
    int CoveredHours,
    IReadOnlyList<string> References,
    IReadOnlyList<string> Fallbacks)
{
    /// <summary>The farms that are not running as their notices say, or whose meters cannot tell.</summary>
    public IReadOnlyList<FarmCondition> Farms { get; init; } = [];

    /// <summary>The weather providers that the model uses.</summary>
    public IReadOnlyList<ProviderUse> Providers { get; init; } = [];

    /// <summary>The rivals whose forecasts were blended in.</summary>
    public IReadOnlyList<string> Rivals { get; init; } = [];
}

/// <summary>One issue of a region's forecast.</summary>
/// <param name="Model">The model that made it, which is a simpler one after a step down.</param>
/// <param name="Levels">The quantiles' levels, rising, between 0 and 1.</param>
/// <param name="Series">The total, then any sub-regions, then any farms.</param>
/// <param name="NowcastMw">The total in the hour that ended at the origin; NaN if no reference has reported it.</param>
internal sealed record Forecast(
    Hour Origin,
    string Model,
    IReadOnlyList<double> Levels,
    IReadOnlyList<SeriesForecast> Series,
    double NowcastMw,
    ForecastBasis Basis)
{
    /// <summary>In hours.</summary>
    public const int DefaultHorizon = 48;

    /// <summary>In hours.</summary>
    public const int MaxHorizon = TrainingTask.MaxHorizon;

    public const int MinutesPerHour = 60;

    /// <summary>The quantiles that are issued unless others are asked for.</summary>
    public static IReadOnlyList<double> UsualLevels { get; } = [0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95];

    /// <summary>The total's expected power as it would be without rivals' forecasts; null where none was blended in.</summary>
    public double[]? WithoutRivalsMw { get; init; }

    /// <summary>The farms that are not among the series, if they were asked for. They are stored apart.</summary>
    [JsonIgnore]
    public IReadOnlyList<SeriesForecast> OtherFarms { get; init; } = [];

    /// <summary>The length of each of its values. A forecast is made and stored by the hour.</summary>
    [JsonIgnore]
    public int StepMinutes { get; init; } = MinutesPerHour;

    [JsonIgnore]
    public SeriesForecast Total => Series[0];

    /// <summary>The forecast with only these of its quantiles.</summary>
    public Forecast KeepLevels(IReadOnlyList<double> wanted) => this with
    {
        Levels = [.. Levels.Where(wanted.Contains)],
        Series =
        [
            .. Series.Select(series =>
                series with { QuantilesMw = [.. series.QuantilesMw.Where((_, index) => wanted.Contains(Levels[index]))] }),
        ],
    };

    /// <summary>The same forecast, with the other farms as its last series.</summary>
    public Forecast WithOtherFarms() => this with { Series = [.. Series, .. OtherFarms], OtherFarms = [] };

    /// <summary>The end of the step at an index, in UTC.</summary>
    public DateTime TimeAt(int index) => Origin.Time.UtcDateTime.AddMinutes((index + 1) * StepMinutes);
}
