using Windcast.Core.Forecasting;

namespace Windcast.Core;

/// <summary>The forecast of the total, a sub-region or a farm. Index 0 of each list is one hour ahead.</summary>
public sealed class ForecastSeries
{
    internal ForecastSeries(SeriesForecast series, IReadOnlyList<double> levels)
    {
        PowerMw = series.PowerMw;
        QuantilesMw = levels.Zip<double, IReadOnlyList<double>>(series.QuantilesMw).ToDictionary();
    }

    /// <summary>The expected value.</summary>
    public IReadOnlyList<double> PowerMw { get; }

    /// <summary>By level: power stays below <c>QuantilesMw[0.9]</c> nine times in ten.</summary>
    public IReadOnlyDictionary<double, IReadOnlyList<double>> QuantilesMw { get; }
}
