using Windcast.Core.Forecasting;
using Windcast.Core.Regions;

namespace Windcast.Core;

/// <summary>A region's power in the hours after an origin.</summary>
public sealed class PowerForecast
{
    private readonly Forecast forecast;

    internal PowerForecast(Forecast forecast)
    {
        this.forecast = forecast;
        Times = [.. forecast.Total.PowerMw.Select((_, index) => (forecast.Origin + index + 1).Time)];
        Total = new ForecastSeries(forecast.Total, forecast.Levels);
        Subregions = SeriesOf(SeriesKind.Subregion, StringComparer.Ordinal);
        Farms = SeriesOf(SeriesKind.Farm, Farm.IdComparer);
    }

    /// <summary>The hour at which it was made.</summary>
    public DateTimeOffset Origin => forecast.Origin.Time;

    /// <summary>The end of each hour that is forecast.</summary>
    public IReadOnlyList<DateTimeOffset> Times { get; }

    /// <summary>The model that made it, which is a simpler one after a fallback.</summary>
    public string Model => forecast.Model;

    /// <summary>Each way in which it stepped down, for people; empty when nothing was missing.</summary>
    public IReadOnlyList<string> Fallbacks => forecast.Basis.Fallbacks;

    /// <summary>The whole region.</summary>
    public ForecastSeries Total { get; }

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, ForecastSeries> Subregions { get; }

    /// <summary>The references by id, where the model forecasts single farms.</summary>
    public IReadOnlyDictionary<string, ForecastSeries> Farms { get; }

    private Dictionary<string, ForecastSeries> SeriesOf(SeriesKind kind, StringComparer comparer) => forecast.Series
        .Where(series => series.Series.Kind == kind)
        .ToDictionary(series => series.Series.Name, series => new ForecastSeries(series, forecast.Levels), comparer);
}
