using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Availability;

/// <summary>A region at an origin, both as it was metered and as it would have been in working order.</summary>
internal sealed class FleetView
{
    /// <summary>A reading older than this, in hours, no longer moves the start of a farm's forecast.</summary>
    public const int MaxReadingAge = 3;

    public FleetView(RegionView metered, FleetHistory history)
        : this(metered, metered.Showing(history.Potential), history)
    {
    }

    private FleetView(RegionView metered, RegionView potential, FleetHistory history)
    {
        Metered = metered;
        Potential = potential;
        History = history;
    }

    public RegionView Metered { get; }

    /// <summary>What models see.</summary>
    public RegionView Potential { get; }

    public FleetHistory History { get; }

    public Hour Origin => Metered.Origin;

    public FleetView Rewind(Hour origin) => new(Metered.Rewind(origin), Potential.Rewind(origin), History);

    /// <summary>The sum of the readings that have arrived from a series' farms, without the faulty ones.</summary>
    public double MeasuredMw(SeriesId series, Hour hour)
    {
        var mw = 0.0;

        foreach (var farm in Metered.Definition.FarmsIn(series))
        {
            if (History.GetTrack(farm) is { } track && track.Hours.Contains(hour) && hour <= Metered.NewestStamp(farm)
                && track[hour].Reading is { Kind: ReadingKind.Usable or ReadingKind.Held or ReadingKind.Repeated } reading)
            {
                mw += Math.Max(0, reading.Share) * farm.CapacityAt(hour);
            }
        }

        return mw;
    }

    /// <summary>
    /// The total's own reading of the hour that ended at the origin, even if it is flagged as a stop. NaN if there is none.
    /// </summary>
    public double MeteredTotalMw()
    {
        if (Metered.Source.MeteredTotal is not { } meter)
        {
            return double.NaN;
        }

        return AssessTotal() is { Conclusion.Reading.Kind: ReadingKind.Usable } total && total.Stamp == Origin
            ? meter.PowerMw[Origin]
            : Metered.Share(SeriesId.Total, Origin) * Metered.Definition.CapacityAt(SeriesId.Total, Origin);
    }

    /// <summary>Whether it rests on a reading that is new enough to move the start of a forecast.</summary>
    public bool IsLive(FarmAssessment status) =>
        Origin - status.Stamp <= MaxReadingAge && status.Conclusion.Reading.Kind != ReadingKind.Missing;

    /// <summary>The newest conclusion about a farm. Null where its meter is not in view, or it has no capacity.</summary>
    public FarmAssessment? Assess(Farm farm) =>
        History.GetTrack(farm) is { } track && farm.CapacityAt(Origin) > 0 ? Assess(track, farm.Series) : null;

    /// <summary>
    /// The newest conclusion about a metered total. Null where farms have readings that are as new: those show where a loss
    /// lies, and the total cannot.
    /// </summary>
    public FarmAssessment? AssessTotal()
    {
        if (History.Total is not { } track || Assess(track, SeriesId.Total) is not { } total)
        {
            return null;
        }

        var farms = Metered.Definition.Farms.Select(Assess).OfType<FarmAssessment>()
            .Where(farm => farm.Stamp >= total.Stamp && farm.Conclusion.Reading.Kind != ReadingKind.Missing);

        // A few metered farms that stand still with the total are too few for a widespread stop, but the total shows one.
        var isAllStill = farms.Prepend(total).All(one => one.Conclusion.Reading.Share <= Reading.Noise);
        return !farms.Any() || (isAllStill && WidespreadStop.Find([.. farms]) is null) ? total : null;
    }

    private FarmAssessment? Assess(FarmTrack track, SeriesId series)
    {
        var newest = Metered.NewestStamp(track.Farm);

        if (!track.Hours.Contains(newest))
        {
            return null;
        }

        for (var stamp = newest; Origin - stamp <= MaxReadingAge && stamp >= track.Hours.From; stamp--)
        {
            if (track[stamp].Reading.Kind != ReadingKind.Missing)
            {
                return AssessAt(track, series, stamp);
            }
        }

        var status = AssessAt(track, series, newest);
        return status with { Hypotheses = Array.ConvertAll(status.Hypotheses, one => one with { Potential = double.NaN }) };
    }

    private FarmAssessment AssessAt(FarmTrack track, SeriesId series, Hour stamp)
    {
        var conclusion = track[stamp];
        var reading = conclusion.Reading;
        var isTelling = reading.Kind is ReadingKind.Usable or ReadingKind.Held && reading.Announced >= ReadingLikelihood.MinLevel;
        var potential = isTelling ? Math.Clamp(reading.Share / reading.Announced, 0, 1) : double.NaN;

        return new FarmAssessment(
            track,
            stamp,
            conclusion.Hypotheses ?? [new Hypothesis(FarmState.Running, 1, reading.Announced, potential, 0)],
            IsSeenByModel: !double.IsNaN(Potential.Share(series, stamp)));
    }
}

/// <summary>What the readings say of a farm at an origin.</summary>
/// <param name="Stamp">The hour that it describes.</param>
/// <param name="IsSeenByModel">Whether that hour's reading is in the model's view.</param>
internal sealed record FarmAssessment(FarmTrack Track, Hour Stamp, Hypothesis[] Hypotheses, bool IsSeenByModel)
{
    public FarmHour Conclusion => Track[Stamp];

    /// <summary>The share of a deviation from the forecast that is left an hour later.</summary>
    public double Persistence => Math.Clamp(
        Math.Min(Track.Profile.Steps[(int)Baseline.ForecastWind].Alone.Persistence(),
            Track.Profile.Steps[(int)Baseline.Mean].Alone.Persistence()),
        0.5,
        0.97);
}
