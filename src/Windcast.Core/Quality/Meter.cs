using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Quality;

/// <summary>A farm's or the region's measurements, as the rules see them.</summary>
internal sealed class Meter
{
    public const int LookBackHours = 72;

    private readonly HourlySeries capacityMw;
    private readonly HourlySeries share;
    private readonly Func<Hour, WindEvidence> windAt;
    private WindEvidence?[]? wind;

    public Meter(HourlySeries powerMw, Func<Hour, double> capacityAt, Func<Hour, WindEvidence> windAt)
    {
        var start = powerMw.Period.From;
        var capacities = new double[powerMw.Period.Length];
        var shares = new double[capacities.Length];

        for (var index = 0; index < shares.Length; index++)
        {
            capacities[index] = capacityAt(start + index);
            shares[index] = capacities[index] > 0 ? powerMw.Values[index] / capacities[index] : double.NaN;
        }

        PowerMw = powerMw;
        capacityMw = new HourlySeries(start, capacities);
        share = new HourlySeries(start, shares);
        this.windAt = windAt;
    }

    public HourlySeries PowerMw { get; }

    public static Meter FromFarm(Region region, Farm farm) =>
        new(region.GetPower(farm).PowerMw, farm.CapacityAt, hour => WindEvidence.At(region, farm, hour));

    public static Meter OfTotal(Region region, Measurements total) => new(
        total.PowerMw,
        hour => region.Definition.CapacityAt(SeriesId.Total, hour),
        hour => WindEvidence.Across(region, total, hour));

    public double CapacityMw(Hour hour) => capacityMw[hour];

    /// <summary>Of capacity. NaN in a gap, and while there is no capacity.</summary>
    public double Share(Hour hour) => share[hour];

    public bool HasReading(Hour hour) => !double.IsNaN(share[hour]);

    /// <summary>For an hour with a reading. It is looked up only when asked for, which is rare.</summary>
    public WindEvidence Wind(Hour hour)
    {
        wind ??= new WindEvidence?[share.Period.Length];
        return wind[hour - share.Period.From] ??= windAt(hour);
    }

    /// <summary>
    /// The hours up to <paramref name="now"/> in which every reading lies between the bounds, in MW. Gaps do not end the
    /// stretch, and it reaches back at most <see cref="LookBackHours"/>.
    /// </summary>
    public Stretch StretchWithin(Hour now, double lowestMw, double highestMw)
    {
        var start = now + 1;
        var readings = 0;

        for (var hour = now; now - hour <= LookBackHours; hour--)
        {
            if (!HasReading(hour))
            {
                continue;
            }

            if (PowerMw[hour] < lowestMw || PowerMw[hour] > highestMw)
            {
                break;
            }

            start = hour;
            readings++;
        }

        return new Stretch(new Period(start, now + 1), readings);
    }

    /// <summary>The end of <paramref name="stretch"/> from its first windy reading on, and how many were windy.</summary>
    public Stretch WindyPart(Stretch stretch, Func<WindEvidence, bool> isWindy)
    {
        var start = stretch.Hours.To;
        var readings = 0;

        for (var hour = stretch.Hours.To - 1; hour >= stretch.Hours.From; hour--)
        {
            if (HasReading(hour) && isWindy(Wind(hour)))
            {
                start = hour;
                readings++;
            }
        }

        return new Stretch(stretch.Hours with { From = start }, readings);
    }
}

/// <param name="Readings">How many of the hours count as evidence.</param>
internal readonly record struct Stretch(Period Hours, int Readings);
