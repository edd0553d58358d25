using Windcast.Core.Time;

namespace Windcast.Core.Weather;

/// <summary>The runs of one weather model or vendor.</summary>
/// <param name="DelayHours">From a run's time to its arrival.</param>
/// <param name="Runs">By farm id as farms.csv spells it; each farm's runs oldest first.</param>
internal sealed record WeatherProvider(string Name, int DelayHours, IReadOnlyDictionary<string, WindRun[]> Runs)
{
    /// <summary>The name of the provider of all runs that name none.</summary>
    public const string DefaultName = "default";

    /// <summary>Names match in any case.</summary>
    public static StringComparer NameComparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>Joins the parts of one provider's history. Of its name's spellings, the first in ordinal order is kept.</summary>
    /// <param name="parts">At least one, oldest first.</param>
    public static WeatherProvider Join(IReadOnlyList<WeatherProvider> parts) => new(
        parts.Select(part => part.Name).Min(StringComparer.Ordinal)!,
        parts[0].DelayHours,
        parts.SelectMany(part => part.Runs)
            .GroupBy(farm => farm.Key, farm => farm.Value)
            .ToDictionary(farm => farm.Key, farm => farm.SelectMany(runs => runs).ToArray()));

    public WindRun[] GetRuns(string farmId) => Runs.GetValueOrDefault(farmId, []);

    /// <summary>The provider with only the runs whose time is wanted.</summary>
    public WeatherProvider Where(Func<Hour, bool> isWanted) => this with
    {
        Runs = Runs.Select(farm => KeyValuePair.Create(farm.Key, Array.FindAll(farm.Value, run => isWanted(run.Time))))
            .Where(farm => farm.Value.Length > 0)
            .ToDictionary(),
    };

    /// <summary>The last lead of every run of every farm.</summary>
    public IEnumerable<int> ListLastLeads() => Runs.Values.SelectMany(runs => runs).Select(run => run.LastLead);

    /// <summary>Every time at which any farm has a run, oldest first.</summary>
    public IEnumerable<Hour> RunTimes() => Runs.Values.SelectMany(runs => runs).Select(run => run.Time).Distinct().Order();
}
