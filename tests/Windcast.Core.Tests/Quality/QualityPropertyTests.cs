using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using static Windcast.Core.Tests.Quality.MadeMeter;

namespace Windcast.Core.Tests.Quality;

public class QualityPropertyTests
{
    private const int Hours = 1500;
    private const int LongCalm = 1140;
    private const int FiveDays = 5 * Hour.PerDay;

    public static TheoryData<int, string> Cases => new() { { 1, Id }, { 3, Id }, { 4, "total" } };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Flag_FutureRemovedOrReplaced_ChangesNothingKnownSoFar(int seed, string series)
    {
        var (meter, other) = (Faulty(seed), Faulty(seed + 100));
        var all = Verdicts(meter, series);
        Assert.Equal(6, all.Select(verdict => verdict.Rule).Distinct().Count());

        for (var now = seed; now < Hours; now += 7)
        {
            var newestRun = now - new RegionSettings().NwpDelayHours;
            var expected = all.Where(verdict => verdict.KnownAt <= now);

            Assert.Equal(expected, Verdicts(Join(meter, Nothing, now + 1, newestRun + 1), series));
            Assert.Equal(expected,
                Verdicts(Join(meter, other, now + 1, newestRun + 1), series).Where(verdict => verdict.KnownAt <= now));
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Flag_PastBeyondFiveDaysRemovedOrReplaced_ChangesNothing(int seed, string series)
    {
        var meter = Faulty(seed);
        var all = Verdicts(meter, series);
        MadeMeter[] pasts = [Nothing, Faulty(seed + 100)];

        for (var cut = seed; cut < Hours - FiveDays; cut += 7)
        {
            bool IsSettled(Verdict verdict) => verdict.Hour >= cut + FiveDays;

            Assert.All(pasts,
                past => Assert.Equal(all.Where(IsSettled), Verdicts(Join(past, meter, cut, cut), series).Where(IsSettled)));
        }
    }

    private static MadeMeter Nothing => new(Times(Hours, double.NaN)) { MeasuredWind = Times(Hours, double.NaN) };

    private static MadeMeter Join(MadeMeter early, MadeMeter late, int firstLateHour, int firstLateRun) =>
        new([.. early.PowerMw[..firstLateHour], .. late.PowerMw[firstLateHour..]])
        {
            MeasuredWind = [.. early.MeasuredWind[..firstLateHour], .. late.MeasuredWind[firstLateHour..]],
            Runs =
            [
                .. early.Runs.Where(run => run.Time < Start + firstLateRun),
                .. late.Runs.Where(run => run.Time >= Start + firstLateRun),
            ],
        };

    private static Verdict[] Verdicts(MadeMeter meter, string series) =>
    [
        .. from flag in QualityCheck.Flag(meter.ToRegion(series)).Power[series].Flags
           from hour in flag.Hours.Hours()
           select new Verdict(hour - Start, flag.Rule, flag.KnownAt - Start, flag.Detail),
    ];

    /// <summary>Every fault in turn, some for over five days, with gaps, and with runs that disagree or never come.</summary>
    private static MadeMeter Faulty(int seed)
    {
        var random = new Random(seed);
        var power = new List<double>();

        for (var episode = seed; power.Count < Hours; episode++)
        {
            var hours = random.Next(6) == 0 ? random.Next(100, 200) : random.Next(3, 30);
            power.AddRange(Episode(episode % 6, hours, random).Select(value => random.Next(25) == 0 ? double.NaN : value));
        }

        // A dead meter whose only evidence lies far back: a windy day, then over a week of calm.
        power.InsertRange(LongCalm - Hour.PerDay, Times(250, 0));

        double Wind(int hour) =>
            hour is >= LongCalm and < LongCalm + 250 ? 2 : (hour % 120 < 90 ? 9 : 2) + (8 * random.NextDouble());

        var runs = Forecasts(Hours, (_, hour) => Wind(hour));

        return new MadeMeter([.. power[..Hours]])
        {
            MeasuredWind =
                [.. Enumerable.Range(0, Hours).Select(hour => random.Next(10) == 0 ? Wind(hour) : double.NaN)],
            Runs = [.. runs.Where(_ => random.Next(3) > 0)],
        };
    }

    private static IEnumerable<double> Episode(int kind, int hours, Random random) => kind switch
    {
        0 => Times(hours, 0.01, 0.02, -0.01),
        1 => Times(hours, random.Next(1, 51)),
        2 => Times(hours, 15, 15.3, 14.9),
        3 => Healthy(hours).Select(power => random.Next(3) == 0 ? 1000 * power : power),
        4 => Times(hours, 4, 5, 48, 6),
        _ => Times(hours, 20, 70, 25, -20),
    };

    private sealed record Verdict(int Hour, string Rule, int KnownAt, string Detail);
}
