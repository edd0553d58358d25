using Windcast.Core.Forecasting;

namespace Windcast.Core;

/// <summary>The forecast of the total, a sub-region or a farm. Index 0 of each list is one hour ahead.</summary>
public sealed class ForecastSeries
{
    internal ForecastSeries(SeriesForecast series, IReadOnlyList<double> levels)
    {
        PowerMw = series.PowerMw;
        PotentialMw = series.PotentialMw ?? series.PowerMw;
        AvailableMw = series.AvailableMw ?? series.CapacityMw;
        QuantilesMw = levels.Zip<double, IReadOnlyList<double>>(series.QuantilesMw).ToDictionary();
    }

    /// <summary>The expected value.</summary>
    public IReadOnlyList<double> PowerMw { get; }

    /// <summary>What the farms would give in working order and without limits.</summary>
    public IReadOnlyList<double> PotentialMw { get; }

    /// <summary>The capacity that is expected to be usable after notices, limits and recognised stops.</summary>
    public IReadOnlyList<double> AvailableMw { get; }

    /// <summary>By level: power stays below <c>QuantilesMw[0.9]</c> nine times in ten.</summary>
    public IReadOnlyDictionary<double, IReadOnlyList<double>> QuantilesMw { get; }
}
