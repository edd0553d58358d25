using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Steps;

namespace Windcast.Core;

/// <summary>A region's power in the hours after an origin.</summary>
public sealed class PowerForecast
{
    private readonly Forecast forecast;
    private readonly Forecast hourly;

    internal PowerForecast(Forecast forecast, Forecast? hourly = null)
    {
        this.hourly = hourly ?? forecast;
        this.forecast = forecast;
        Times = [.. forecast.Total.PowerMw.Select((_, index) => new DateTimeOffset(forecast.TimeAt(index)))];
        Total = new ForecastSeries(forecast.Total, forecast.Levels);
        Subregions = CollectSeries(SeriesKind.Subregion, StringComparer.Ordinal);
        Farms = CollectSeries(SeriesKind.Farm, Farm.IdComparer);
        FarmStatuses = [.. forecast.Basis.Farms.Select(condition => new FarmStatus(condition))];
    }

    /// <summary>The hour at which it was made.</summary>
    public DateTimeOffset Origin => forecast.Origin.Time;

    /// <summary>The end of each hour, or shorter step, that is forecast.</summary>
    public IReadOnlyList<DateTimeOffset> Times { get; }

    /// <summary>The model that made it, which is a simpler one after a fallback.</summary>
    public string Model => forecast.Model;

    /// <summary>A sentence for each missing input and what was used instead. Empty when nothing was missing.</summary>
    public IReadOnlyList<string> Fallbacks => forecast.Basis.Fallbacks;

    /// <summary>The live farms that are not running as their notices say, or whose meters cannot tell.</summary>
    public IReadOnlyList<FarmStatus> FarmStatuses { get; }

    /// <summary>The weather providers that the model uses.</summary>
    public IReadOnlyList<string> Providers => [.. forecast.Basis.Providers.Select(provider => provider.Name)];

    /// <summary>Those of <see cref="Providers"/> from which a newer run should have arrived.</summary>
    public IReadOnlyList<string> LateProviders => [.. forecast.Basis.Providers.Where(one => one.Late).Select(one => one.Name)];

    /// <summary>The rivals whose forecasts were blended in.</summary>
    public IReadOnlyList<string> Rivals => forecast.Basis.Rivals;

    /// <summary>The total's expected power in MW as it would be with no rival blended in.</summary>
    public IReadOnlyList<double> TotalWithoutRivalsMw => [.. forecast.WithoutRivalsMw ?? forecast.Total.PowerMw];

    /// <summary>The whole region.</summary>
    public ForecastSeries Total { get; }

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, ForecastSeries> Subregions { get; }

    /// <summary>The references by id, where the model forecasts single farms.</summary>
    public IReadOnlyDictionary<string, ForecastSeries> Farms { get; }

    /// <summary>The same forecast as a smooth path in shorter steps, which average to its hours.</summary>
    /// <param name="minutes">15, 30 or 60.</param>
    /// <exception cref="UsageException">It is none of these.</exception>
    public PowerForecast WithStep(int minutes) => new(StepForecasts.Split(hourly, minutes), hourly);

    private Dictionary<string, ForecastSeries> CollectSeries(SeriesKind kind, StringComparer comparer) => forecast.Series
        .Where(series => series.Series.Kind == kind)
        .ToDictionary(series => series.Series.Name, series => new ForecastSeries(series, forecast.Levels), comparer);
}
