using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Turns history into a region, with its quality flags.</summary>
internal static class RegionAssembler
{
    /// <summary>
    /// The result does not depend on the order or repetition of segments. Farms no longer listed are left out.
    /// </summary>
    public static Region Build(RegionDefinition definition, IEnumerable<Segment> segments) =>
        QualityCheck.Flag(BuildWithoutFlags(definition, segments));

    /// <inheritdoc cref="Build"/>
    public static Region BuildWithoutFlags(RegionDefinition definition, IEnumerable<Segment> segments)
    {
        var tracks = segments.SelectMany(segment => segment.Tracks).ToLookup(track => track.Channel.Series, Farm.IdComparer);
        var power = new Dictionary<string, Measurements>();
        var weather = new Dictionary<string, WindRun[]>();

        foreach (var id in definition.Farms.Select(farm => farm.Id).Append(SeriesId.Total.Name))
        {
            var powerMw = HourlyMeans.Of([.. tracks[id].Where(track => track.Channel.Quantity <= Quantity.PowerMw)]);
            var windSpeed = HourlyMeans.Of([.. tracks[id].Where(track => track.Channel.Quantity == Quantity.MeasuredSpeed)]);

            if (!powerMw.Period.IsEmpty)
            {
                power[id] = new Measurements(powerMw, windSpeed);
            }

            if (RunAssembler.Of(tracks[id].Where(track => track.Channel.IsForecast())) is { Length: > 0 } runs)
            {
                weather[id] = runs;
            }
        }

        return new Region(definition, power, weather);
    }
}
