using Windcast.Core.Quality.Rules;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Quality;

/// <summary>Flags the measurements that should be neither learned from nor used live.</summary>
internal static class QualityCheck
{
    /// <summary>An hour's flag depends on no measurement or run older than this, so a window of history is enough.</summary>
    public const int MemoryHours = Meter.LookBackHours + WindEvidence.MaxRunAgeHours;

    /// <summary>An hour keeps the flag that is known first; at the same time, the first in this list.</summary>
    private static readonly IQualityRule[] Rules =
        [new WrongUnitRule(), new OutOfRangeRule(), new DeadRule(), new StuckRule(), new CurtailedRule(), new SpikeRule()];

    /// <summary>
    /// The region with new flags on each farm and on <c>total</c>. A fault that goes on gets one more flag for each
    /// further hour, since each is known at its own time: show them through <see cref="Stretches"/>.
    /// </summary>
    public static Region Flag(Region region)
    {
        var power = region.Power
            .AsParallel()
            .AsOrdered()
            .Select(pair => KeyValuePair.Create(pair.Key, pair.Value.WithFlags(GetFlags(GetMeter(region, pair.Key)))))
            .ToDictionary();

        return region.With(power: power);
    }

    /// <summary>Whether the flag doubts the meter. The others say that the farm really gave too little.</summary>
    public static bool BlamesMeter(QualityFlag flag) => Rules.Any(rule => rule.Name == flag.Rule && rule.BlamesMeter);

    /// <summary>Warnings of runs that only repeat the one before, oldest first.</summary>
    public static IReadOnlyList<string> RepeatedRuns(Region region) => RepeatedRunRule.Warnings(region);

    /// <summary>For people: adjoining flags of one rule as one, oldest first, with the first one's detail.</summary>
    public static IReadOnlyList<QualityFlag> Stretches(IEnumerable<QualityFlag> flags)
    {
        var stretches = new List<QualityFlag>();

        foreach (var flag in flags.OrderBy(flag => flag.Hours.From))
        {
            if (stretches is [.., var last] && last.Rule == flag.Rule && last.Hours.To == flag.Hours.From)
            {
                var hours = last.Hours with { To = flag.Hours.To };
                stretches[^1] = last with { Hours = hours, KnownAt = Hour.Max(last.KnownAt, flag.KnownAt) };
            }
            else
            {
                stretches.Add(flag);
            }
        }

        return stretches;
    }

    private static Meter GetMeter(Region region, string id) =>
        region.Definition.FindFarm(id) is { } farm ? Meter.FromFarm(region, farm) : Meter.OfTotal(region, region.Power[id]);

    private static List<QualityFlag> GetFlags(Meter meter)
    {
        var period = meter.PowerMw.Period;
        var log = new FlagLog(meter);

        for (var now = period.From; now < period.To; now++)
        {
            foreach (var rule in meter.HasReading(now) ? Rules : [])
            {
                if (rule.Examine(meter, now) is { } finding)
                {
                    log.Add(rule.Name, finding, now);
                }
            }
        }

        return log.Flags;
    }
}
