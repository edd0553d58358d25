using Windcast.Core.Notices;
using Windcast.Core.Numerics;
using Windcast.Core.Quality;
using Windcast.Core.Quality.Rules;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Availability;

internal enum ReadingKind
{
    Usable,
    Missing,
    Faulty,

    /// <summary>A limit may have held it down, so it gives only a lower bound of the potential.</summary>
    Held,

    /// <summary>
    /// It repeats the last readings exactly: the meter is frozen, or the farm is held at a level that nobody announced.
    /// </summary>
    Repeated,
}

/// <summary>One farm's reading in one hour, as far as it could be judged by the end of that hour.</summary>
/// <param name="Share">Of the farm's capacity, as measured.</param>
/// <param name="Announced">The share of the farm that the notices leave in service.</param>
internal readonly record struct Reading(ReadingKind Kind, double Share, double Announced)
{
    /// <summary>A reading up to this share of capacity is no power.</summary>
    public const double Noise = 0.005;

    /// <summary>A reading above this share of capacity cannot be true.</summary>
    public const double MaxShare = OutOfRangeRule.HighestShare;

    public static Reading Missing { get; } = new(ReadingKind.Missing, double.NaN, 1);
}

/// <summary>A farm's readings and winds over a period. Nothing in an hour depends on a later one.</summary>
internal sealed class FarmReadings
{
    /// <summary>Repeated readings are distrusted once they would be this unlikely for a working meter.</summary>
    private const double MinRepeatChance = 1e-4;

    private readonly Reading[] readings;

    public FarmReadings(Farm farm, Period hours, Func<Hour, Reading> read, HourlySeries measuredWind, HourlySeries forecastWind)
    {
        Farm = farm;
        Hours = hours;
        readings = [.. hours.Hours().Select(read)];
        MeasuredWind = measuredWind;
        ForecastWind = forecastWind;
    }

    public Farm Farm { get; }

    public Period Hours { get; }

    /// <summary>In m/s.</summary>
    public HourlySeries MeasuredWind { get; }

    /// <summary>In m/s at hub height, from the newest run that had arrived by each hour.</summary>
    public HourlySeries ForecastWind { get; }

    public Reading this[Hour hour] => Hours.Contains(hour) ? readings[hour - Hours.From] : Reading.Missing;

    /// <param name="forecastWind">In m/s at hub height.</param>
    public static FarmReadings FromMeter(
        Region region, Farm farm, Period hours, AnnouncedHistory announced, HourlySeries forecastWind)
    {
        var meter = region.GetPower(farm);
        var faults = FindFaults(meter, hours);

        Reading Read(Hour hour)
        {
            var share = farm.CapacityAt(hour) > 0 ? meter.PowerMw[hour] / farm.CapacityAt(hour) : double.NaN;
            var kind = share switch
            {
                double.NaN => ReadingKind.Missing,
                <= 1 when announced.IsHeld(farm, hour) => ReadingKind.Held,
                _ when faults.Contains(hour) && double.IsNaN(announced.TrustedShare(farm, hour, hour)) => ReadingKind.Faulty,
                _ => ReadingKind.Usable,
            };

            return new Reading(kind, share, announced.At(farm.Series, hour).Available);
        }

        return new FarmReadings(farm, hours, Read, meter.WindSpeed, forecastWind);
    }

    /// <summary>The hours that a flag blamed on the meter as soon as they were measured.</summary>
    public static HashSet<Hour> FindFaults(Measurements meter, Period hours) =>
    [
        .. meter.Flags
            .Where(flag => hours.Contains(flag.KnownAt) && flag.Hours.Contains(flag.KnownAt) && QualityCheck.BlamesMeter(flag))
            .Select(flag => flag.KnownAt),
    ];

    /// <summary>Near no power and near full power, a working meter repeats itself.</summary>
    public static bool IsPartLoad(Reading reading) =>
        reading.Kind == ReadingKind.Usable && reading.Share / reading.Announced is > 0.05 and < 0.85;

    /// <summary>The reading, marked as repeated where that is too unlikely for this farm's meter.</summary>
    public Reading CheckedForRepeats(Hour hour, double repeatRate)
    {
        var reading = this[hour];
        var repeats = 0;

        while (IsPartLoad(reading) && repeats < Hour.PerDay && this[hour - repeats - 1].Share == reading.Share)
        {
            repeats++;
        }

        return repeats > 1 && Math.Pow(repeatRate, repeats) < MinRepeatChance
            ? reading with { Kind = ReadingKind.Repeated }
            : reading;
    }

    /// <summary>By <see cref="Baseline"/>, the angle to expect in each hour; NaN where that wind is unknown.</summary>
    public HourlySeries[] Baselines(FarmProfile profile)
    {
        var mean = ArcsineTransform.ToAngle(profile.MeanShare);

        // An anemometer at exactly 0 is taken to be broken.
        return
        [
            profile.MeasuredCurve is { } curve
                ? HourlySeries.Generate(
                    Hours, hour => MeasuredWind[hour] > 0 ? ArcsineTransform.ToAngle(curve.At(MeasuredWind[hour])) : double.NaN)
                : HourlySeries.Empty,
            HourlySeries.Generate(
                ForecastWind.Period, hour => ArcsineTransform.ToAngle(profile.ForecastCurve.At(ForecastWind[hour]))),
            HourlySeries.Generate(Hours, _ => mean),
        ];
    }
}
