using Windcast.Core.Regions;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Forms every provider's runs. Farms that are no longer listed are left out.</summary>
internal sealed class WeatherAssembler(RegionDefinition definition)
{
    private readonly Dictionary<string, Dictionary<string, RunAssembler>> providers = new(WeatherProvider.NameComparer);

    /// <summary>A name can be spelled in several cases. The first in ordinal order is shown, whichever came first.</summary>
    private readonly SortedSet<string> spellings = new(StringComparer.Ordinal);

    public RunClashes Clashes { get; } = new();

    /// <summary>Where two calls hold the same run, the later uploads must come in the later call.</summary>
    public void Add(IEnumerable<Track> tracks)
    {
        foreach (var track in tracks.OrderBy(track => track.Upload).ThenBy(track => track.Channel))
        {
            var name = track.Channel.Provider ?? WeatherProvider.DefaultName;

            if (!providers.TryGetValue(name, out var farms))
            {
                farms = definition.Farms.ToDictionary(farm => farm.Id, _ => new RunAssembler(Clashes), Farm.IdComparer);
                providers[name] = farms;
            }

            spellings.Add(name);
            farms.GetValueOrDefault(track.Channel.Series)?.Add(track);
        }
    }

    /// <inheritdoc cref="RunAssembler.Reduce"/>
    public void Reduce(RunReducer reduce)
    {
        foreach (var (name, farms) in providers)
        {
            foreach (var (id, farm) in farms)
            {
                farm.Reduce(runs => reduce(id, definition.Settings.GetDelayHours(name), runs));
            }
        }
    }

    /// <summary>The assembler cannot be used afterwards.</summary>
    public List<WeatherProvider> ToProviders() => [.. spellings.Distinct(WeatherProvider.NameComparer).Select(ToProvider)];

    private WeatherProvider ToProvider(string name)
    {
        var runs = new Dictionary<string, WindRun[]>();

        foreach (var farm in definition.Farms)
        {
            if (providers[name].Remove(farm.Id, out var own) && own.ToRuns() is { Length: > 0 } formed)
            {
                runs[farm.Id] = formed;
            }
        }

        return new WeatherProvider(name, definition.Settings.GetDelayHours(name), runs);
    }
}
