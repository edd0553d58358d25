using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Drops;
using Windcast.Formats.History;

namespace Windcast.Formats.Advice;

/// <summary>The result of reading a file with an entry that is not in region.json.</summary>
/// <param name="Refusal">Null if the file was read, with no warning that casts doubt on the reading.</param>
internal sealed record TrialReading(SourceSettings Entry, IReadOnlyList<Track> Tracks, string? Refusal)
{
    private const int PreviewHours = 6;

    public static TrialReading Run(SourceSettings entry, Upload upload, Stream content, RegionDefinition definition)
    {
        var settings = definition.Settings with { Sources = [entry] };

        try
        {
            var read = DropReader.Read(upload, content, new RegionDefinition(definition.Name, settings, definition.Farms));
            var power = read.Segment.Tracks.Where(track => track.Channel.Quantity <= Quantity.PowerMw).ToList();

            return new TrialReading(entry, power, power.Count == 0 ? "it holds no value for any farm." : read.Doubt);
        }
        catch (DataException exception)
        {
            return new TrialReading(entry, [], exception.Message);
        }
    }

    /// <summary>In minutes: the shortest step between two readings, or 1 if there is only one reading.</summary>
    public int ShortestStep() => Tracks
        .Select(track => track.Samples.ToArray())
        .SelectMany(samples => samples.Skip(1).Zip(samples, (next, sample) => next.Minute - sample.Minute))
        .DefaultIfEmpty(1)
        .Min();

    /// <summary>The highest share of its capacity that any series reaches, apart from its wildest hundredth of hours.</summary>
    public double PeakShare(Func<string, double> capacityMw) => Hours()
        .GroupBy(hour => hour.Farm)
        .Select(farm => farm.Select(hour => hour.PowerMw).OrderDescending().ElementAt(farm.Count() / 100) / capacityMw(farm.Key))
        .DefaultIfEmpty()
        .Max();

    public List<PreviewHour> Preview() => [.. Hours().OrderBy(hour => hour.Time).Take(PreviewHours)];

    private IEnumerable<PreviewHour> Hours() =>
        from series in Tracks.GroupBy(track => track.Channel.Series)
        let means = HourlyMeans.Compute([.. series])
        from index in Enumerable.Range(0, means.Period.Length)
        let hour = means.Period.From + index
        where !double.IsNaN(means[hour])
        select new PreviewHour(hour, series.Key, means[hour]);
}
