using Windcast.Core.Notices;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Availability;

/// <summary>What was concluded of one farm in one hour, from the readings up to that hour.</summary>
/// <param name="Potential">From the reading where it can be passed on to a model, and otherwise an estimate.</param>
/// <param name="Hypotheses">Null where the farm runs as announced, beyond reasonable doubt.</param>
internal readonly record struct FarmHour(Reading Reading, FarmPotential Potential, Hypothesis[]? Hypotheses)
{
    /// <summary>The chance that the farm does not run as announced.</summary>
    public double Doubt => Hypotheses?.Where(one => one.State != FarmState.Running).Sum(one => one.Probability) ?? 0;

    /// <summary>The state that is most likely, with its levels taken together.</summary>
    public FarmState State => Doubt <= 0.5
        ? FarmState.Running
        : Hypotheses!.Where(one => one.State != FarmState.Running)
            .GroupBy(one => one.State)
            .MaxBy(state => state.Sum(one => one.Probability))!.Key;

    /// <summary>The hours for which <see cref="State"/> has lasted.</summary>
    public double Age()
    {
        var state = State;
        var age = default(WeightedMean);

        foreach (var hypothesis in Hypotheses?.Where(one => one.State == state) ?? [])
        {
            age.Add(hypothesis.Age, hypothesis.Probability);
        }

        return age.Value;
    }
}

/// <summary>The conclusions about one farm over a period.</summary>
internal sealed class FarmTrack(Farm farm, FarmProfile profile, Period hours)
{
    /// <summary>
    /// Losing a reading costs little, and passing on a stop costs much. So one is withheld from this much doubt on.
    /// </summary>
    private const double MaxDoubt = 0.4;

    /// <summary>A reading of no power is withheld sooner: if it is a stop, it is as wrong as a reading can be.</summary>
    private const double MaxDoubtOfZero = 0.2;

    /// <summary>When a spell is recognised, its earlier readings are withdrawn up to this many hours back.</summary>
    private const int MaxHindsightHours = Quality.Meter.LookBackHours;

    private readonly FarmHour[] conclusions = new FarmHour[hours.Length];

    /// <summary>
    /// For each hour, what its potential was if the farm was not running after all, and since when that is believed.
    /// </summary>
    private readonly (float Potential, Hour? Since)[] hindsight = new (float, Hour?)[hours.Length];

    public Farm Farm => farm;

    public FarmProfile Profile => profile;

    public Period Hours => hours;

    public FarmHour this[Hour hour] => conclusions[hour - hours.From];

    /// <param name="knownUntil">The last stamp whose reading may be used.</param>
    public FarmPotential PotentialAt(Hour hour, Hour knownUntil)
    {
        var potential = this[hour].Potential;
        var (revised, since) = hindsight[hour - hours.From];

        return since <= knownUntil && !potential.IsEstimate ? new FarmPotential(revised, IsEstimate: true) : potential;
    }

    /// <summary>Records the filter's conclusion after the reading of <paramref name="hour"/>. Hours must come in order.</summary>
    public void Add(Hour hour, Reading reading, FarmFilter filter)
    {
        var maxDoubt = reading.Share <= Reading.Noise ? MaxDoubtOfZero : MaxDoubt;
        var hypotheses = 1 - filter.RunningProbability >= maxDoubt || filter.IsOutlier ? filter.Hypotheses() : null;
        var level = hypotheses switch
        {
            null => reading.Announced,
            [{ State: FarmState.AboveNotice, Level: 1 } best, ..] when best.Probability > 1 - MaxDoubt => 1,
            _ => 0,
        };

        var potential = reading.Kind == ReadingKind.Usable && level >= AnnouncedHistory.MinAvailable
            ? new FarmPotential(level == 1 ? reading.Share : Math.Min(1, reading.Share / level))
            : new FarmPotential(reading.Kind == ReadingKind.Missing ? double.NaN : filter.MeanPotential(), IsEstimate: true);

        var index = hour - hours.From;
        conclusions[index] = new FarmHour(reading, potential, hypotheses);
        hindsight[index] = ((float)filter.MeanPotential(unlessRunning: true), null);

        if (conclusions[index].State is FarmState.Stopped or FarmState.PartlyAvailable)
        {
            var spell = Math.Min((int)Math.Round(conclusions[index].Age()), MaxHindsightHours);

            for (var earlier = Math.Max(0, index - spell + 1); earlier < index; earlier++)
            {
                hindsight[earlier].Since ??= hour;
            }
        }
    }
}
