using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>
/// Turns history into a region. Weather takes several times the room as samples that it does as runs, so a large history
/// is added a part at a time. Farms that are no longer listed are left out.
/// </summary>
internal sealed class RegionAssembler(RegionDefinition definition)
{
    private readonly List<Track> measurements = [];

    private readonly Dictionary<string, RunAssembler> runs =
        definition.Farms.ToDictionary(farm => farm.Id, _ => new RunAssembler(), Farm.IdComparer);

    /// <summary>With its quality flags.</summary>
    public static Region Build(RegionDefinition definition, IEnumerable<Segment> segments)
    {
        var assembler = new RegionAssembler(definition);

        assembler.Add(segments);
        return QualityCheck.Flag(assembler.ToRegion());
    }

    /// <summary>
    /// Within a call, the order and repetition of segments do not matter. Where two calls hold the same run, the later
    /// uploads must come in the later call.
    /// </summary>
    public void Add(IEnumerable<Segment> segments)
    {
        var isForecast = segments.SelectMany(segment => segment.Tracks).ToLookup(track => track.Channel.IsForecast());

        measurements.AddRange(isForecast[false]);

        foreach (var track in isForecast[true].OrderBy(track => track.Upload).ThenBy(track => track.Channel))
        {
            runs.GetValueOrDefault(track.Channel.Series)?.Add(track);
        }
    }

    /// <summary>Without quality flags. The assembler is spent.</summary>
    public Region ToRegion(IReadOnlyList<Notice>? notices = null)
    {
        var tracks = measurements.ToLookup(track => track.Channel.Series, Farm.IdComparer);
        var power = new Dictionary<string, Measurements>();
        var weather = new Dictionary<string, WindRun[]>();

        foreach (var id in definition.Farms.Select(farm => farm.Id).Append(SeriesId.Total.Name))
        {
            var powerMw = HourlyMeans.Compute([.. tracks[id].Where(track => track.Channel.Quantity <= Quantity.PowerMw)]);
            var windSpeed = HourlyMeans.Compute([.. tracks[id].Where(track => track.Channel.Quantity == Quantity.MeasuredSpeed)]);

            if (!powerMw.Period.IsEmpty)
            {
                power[id] = new Measurements(powerMw, windSpeed);
            }

            if (runs.Remove(id, out var own) && own.ToRuns() is { Length: > 0 } formed)
            {
                weather[id] = formed;
            }
        }

        return new Region(definition, power, weather, notices);
    }
}
