using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>
/// Turns history into a region. Weather samples take several times the memory of assembled runs, so a large history is added in
/// parts. Farms that are no longer listed are left out.
/// </summary>
internal sealed class RegionAssembler(RegionDefinition definition)
{
    private readonly List<Track> measurements = [];
    private readonly List<Track> rivals = [];
    private readonly WeatherAssembler weather = new(definition);

    /// <summary>Builds a region, with its quality flags.</summary>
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

        measurements.AddRange(isForecast[false].Where(track => track.Channel.Quantity != Quantity.RivalMw));
        rivals.AddRange(isForecast[false].Where(track => track.Channel.Quantity == Quantity.RivalMw));
        weather.Add(isForecast[true]);
    }

    /// <inheritdoc cref="RunAssembler.Reduce"/>
    public void ReduceRuns(RunReducer reduce) => weather.Reduce(reduce);

    /// <summary>Of what has been added. The farms' hours are counted only where they matter.</summary>
    public TotalCoverage CountTotal() => TotalCoverage.CountAsNeeded(measurements);

    /// <summary>Warnings for weather files that overwrite those of what seems to be another provider.</summary>
    public List<UploadWarning> FindClashes() => weather.Clashes.ToWarnings();

    /// <summary>
    /// Without quality flags, and without the hours that are marked as bad data. The assembler cannot be used afterwards.
    /// </summary>
    /// <param name="isTotalMetered">Given where only part of the history was added, since the whole of it decides.</param>
    public Region ToRegion(IReadOnlyList<Notice>? notices = null, bool? isTotalMetered = null)
    {
        var isMetered = isTotalMetered ?? CountTotal().IsMetered;
        var tracks = measurements.ToLookup(track => track.Channel.Series, Farm.IdComparer);
        var power = new Dictionary<string, Measurements>();

        foreach (var id in definition.Farms.Select(farm => farm.Id).Concat(isMetered ? [SeriesId.Total.Name] : []))
        {
            var marked = BadDataMarks.FindHours(tracks[id]);
            var (powerMw, fine) =
                HourlyMeans.ComputeWithFine([.. tracks[id].Where(track => track.Channel.Quantity <= Quantity.PowerMw)]);
            var windSpeed = HourlyMeans.Compute([.. tracks[id].Where(track => track.Channel.Quantity == Quantity.MeasuredSpeed)]);
            var measured = new Measurements(BadDataMarks.Remove(powerMw, marked), BadDataMarks.Remove(windSpeed, marked))
            {
                Fine = fine is null ? null : BadDataMarks.Remove(fine, marked),
            };

            // A metered total with no readings in these hours is unknown. The farms' sum must not stand in for it.
            if (!measured.PowerMw.Period.IsEmpty || id == SeriesId.Total.Name)
            {
                power[id] = measured;
            }
        }

        return new Region(definition, power, new Dictionary<string, WindRun[]>(), notices)
            .With(providers: weather.ToProviders(), rivals: RivalAssembler.Assemble(definition, rivals));
    }
}
