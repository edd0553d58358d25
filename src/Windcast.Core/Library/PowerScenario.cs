using Windcast.Core.Regions;
using Windcast.Core.Scenarios;

namespace Windcast.Core;

/// <summary>One of several equally likely paths of a region's power, in MW. Index 0 of each list is one hour ahead.</summary>
public sealed class PowerScenario
{
    internal PowerScenario(ScenarioSet scenarios, int index)
    {
        Dictionary<string, IReadOnlyList<double>> Collect(SeriesKind kind, StringComparer comparer) => scenarios.Series
            .Where(series => series.Series.Kind == kind)
            .ToDictionary(series => series.Series.Name, IReadOnlyList<double> (series) => series.PowerMw[index], comparer);

        Origin = scenarios.Origin.Time;
        TotalMw = scenarios.Total.PowerMw[index];
        SubregionsMw = Collect(SeriesKind.Subregion, StringComparer.Ordinal);
        FarmsMw = Collect(SeriesKind.Farm, Farm.IdComparer);
    }

    /// <summary>The hour at which it was made.</summary>
    public DateTimeOffset Origin { get; }

    /// <summary>The whole region.</summary>
    public IReadOnlyList<double> TotalMw { get; }

    /// <summary>By name. With the capacity outside them, they add up to the total.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> SubregionsMw { get; }

    /// <summary>By id, for the farms that are forecast.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> FarmsMw { get; }
}
