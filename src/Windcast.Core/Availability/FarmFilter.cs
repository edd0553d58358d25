using Windcast.Core.Numerics;

namespace Windcast.Core.Availability;

/// <summary>
/// Follows one farm hour by hour with a hidden Markov model. Its states are levels of availability: as announced, several
/// lower ones down to a stop, and under an outage notice several higher ones. Each state carries the potential that it implies,
/// so the next reading is judged against where the wind was under that explanation.
/// </summary>
/// <param name="trustsReadings">True never takes a low reading for a stop.</param>
internal sealed class FarmFilter(FleetProfile fleet, bool trustsReadings)
{
    private const int Announced = 0;

    /// <summary>States less likely than this are dropped.</summary>
    private const double MinProbability = 1e-7;

    /// <summary>The chances, each hour, of entering one state.</summary>
    private const double DerateRate = 3e-4;
    private const double ContradictionRate = 1e-4;
    private const double LevelChangeRate = 0.01;

    /// <summary>
    /// The chance of each other state in the first hour, and where a notice starts or ends, which is often late.
    /// </summary>
    private const double UnsettledRate = 0.02;

    /// <summary>
    /// A reading this many times its typical error from what was expected is too surprising to pass on to other farms.
    /// </summary>
    private const double OutlierScore = 12;

    /// <summary>
    /// For a lower state, its share of what is announced. For a higher one, the share of the outage that is not real.
    /// </summary>
    private static readonly (FarmState State, double Part)[] States =
    [
        (FarmState.Running, 1),
        (FarmState.PartlyAvailable, 0.6),
        (FarmState.PartlyAvailable, 0.4),
        (FarmState.PartlyAvailable, 0.22),
        (FarmState.PartlyAvailable, 0.08),
        (FarmState.Stopped, 0),
        (FarmState.AboveNotice, 0.12),
        (FarmState.AboveNotice, 0.3),
        (FarmState.AboveNotice, 0.6),
        (FarmState.AboveNotice, 1),
    ];

    private Belief[] beliefs = new Belief[States.Length];
    private Belief[] next = new Belief[States.Length];
    private Reading last = Reading.Missing with { Announced = double.NaN };

    /// <summary>The chance that the farm runs as announced.</summary>
    public double RunningProbability => beliefs[Announced].Probability;

    /// <summary>Whether the last reading was too surprising for a running farm.</summary>
    public bool IsOutlier { get; private set; }

    /// <param name="baseline">The angle to start from, if this is the first hour.</param>
    public void Advance(Reading reading, StepPrediction prediction, double baseline)
    {
        const double StartingSpread = 0.2;

        if (double.IsNaN(last.Announced))
        {
            beliefs[Announced] = new Belief(1, baseline, StartingSpread * StartingSpread, 0);
        }

        var isUnsettled = !(Math.Abs(reading.Announced - last.Announced) < 0.1);
        var isObserved = reading.Kind is ReadingKind.Usable or ReadingKind.Repeated;
        Span<(double Angle, double Spread)> expected = stackalloc (double, double)[States.Length];

        for (var from = 0; from < States.Length; from++)
        {
            expected[from] = beliefs[from].Probability > 0 ? Expect(beliefs[from], prediction) : default;
        }

        last = reading;

        for (var to = 0; to < States.Length; to++)
        {
            next[to] = IsPossible(to) ? Update(to, expected, isObserved, isUnsettled) : default;
        }

        var (angle, spread) = expected[Announced];
        IsOutlier =
            isObserved && !trustsReadings && spread > 0 && Math.Abs(next[Announced].Angle - angle) > OutlierScore * spread;

        Normalise();
    }

    /// <summary>
    /// The mean potential as a share of capacity, over all states or over those other than running as announced.
    /// </summary>
    public double MeanPotential(bool unlessRunning = false)
    {
        var angle = default(WeightedMean);

        for (var state = unlessRunning ? Announced + 1 : Announced; state < States.Length; state++)
        {
            angle.Add(beliefs[state].Angle, beliefs[state].Probability);
        }

        return ArcsineTransform.ToShare(double.IsNaN(angle.Value) ? beliefs[Announced].Angle : angle.Value);
    }

    /// <summary>The explanations that are worth keeping, most likely first.</summary>
    public Hypothesis[] Hypotheses()
    {
        const double MinKept = 0.02;

        var kept = Enumerable.Range(0, States.Length).Where(state => beliefs[state].Probability >= MinKept).ToList();
        var sum = kept.Sum(state => beliefs[state].Probability);

        Hypothesis Describe(int state)
        {
            var level = GetLevel(state);
            var isKnown = last.Kind is ReadingKind.Usable or ReadingKind.Held or ReadingKind.Repeated
                && level >= ReadingLikelihood.MinLevel;
            var potential = isKnown ? Math.Clamp(last.Share / level, 0, 1) : double.NaN;

            return new Hypothesis(States[state].State, beliefs[state].Probability / sum, level, potential, beliefs[state].Age);
        }

        return [.. kept.Select(Describe).OrderByDescending(hypothesis => hypothesis.Probability)];
    }

    private static (double Angle, double Spread) Expect(Belief belief, StepPrediction prediction)
    {
        var angle = prediction.Expected(belief.Angle);
        var spread = prediction.Spread(angle);

        return (angle, Math.Sqrt((spread * spread) + (prediction.Persistence * prediction.Persistence * belief.Variance)));
    }

    private double GetLevel(int state) => States[state].State == FarmState.AboveNotice
        ? double.Lerp(last.Announced, 1, States[state].Part)
        : last.Announced * States[state].Part;

    private bool IsPossible(int state) => States[state].State switch
    {
        FarmState.Running => true,
        FarmState.AboveNotice => last.Announced < 0.9,
        _ => !trustsReadings && last.Announced > 0.05,
    };

    /// <summary>Sums the ways into a state, each weighted by how well it explains the reading.</summary>
    private Belief Update(int to, ReadOnlySpan<(double Angle, double Spread)> expected, bool isObserved, bool isUnsettled)
    {
        var likelihood = isObserved ? new ReadingLikelihood(last.Share, GetLevel(to)) : default;
        double probability = 0, angle = 0, variance = 0, age = 0;

        for (var from = 0; from < States.Length; from++)
        {
            if (beliefs[from].Probability == 0)
            {
                continue;
            }

            var weight = beliefs[from].Probability * Transition(from, to, isObserved, isUnsettled);
            weight *= isObserved ? Math.Max(1e-100, likelihood.Given(expected[from].Angle, expected[from].Spread)) : 1;

            probability += weight;
            angle += weight * expected[from].Angle;
            variance += weight * expected[from].Spread * expected[from].Spread;
            age += weight * (States[from].State == States[to].State ? beliefs[from].Age : 0);
        }

        if (probability == 0)
        {
            return default;
        }

        return isObserved && !double.IsNaN(likelihood.Angle)
            ? new Belief(probability, likelihood.Angle, 0, (age / probability) + 1)
            : new Belief(probability, angle / probability, variance / probability, (age / probability) + 1);
    }

    /// <summary>No spell is taken to start while there is no reading, or a long gap would come to look like a stop.</summary>
    private double Transition(int from, int to, bool isObserved, bool isUnsettled)
    {
        if (from == Announced)
        {
            var rate = States[to].State switch
            {
                FarmState.Stopped => fleet.StopRate,
                FarmState.PartlyAvailable => DerateRate,
                _ => ContradictionRate,
            };

            // A notice is doubted readily only where the reading is more than it allows at any wind speed.
            var mayBeLate = isUnsettled && (States[to].State != FarmState.AboveNotice || last.Share > last.Announced);

            return to == Announced ? 1 : !isObserved ? 0 : mayBeLate ? Math.Max(rate, UnsettledRate) : rate;
        }

        var ending = fleet.RecoveryFrom(States[from].State).HazardAt(beliefs[from].Age);
        ending = !IsPossible(from) ? 1 : isUnsettled ? Math.Max(ending, 0.5) : ending;

        return to == Announced ? ending : to == from ? 1 - ending : isObserved ? LevelChangeRate * (1 - ending) : 0;
    }

    private void Normalise()
    {
        var sum = 0.0;

        foreach (var belief in next)
        {
            sum += belief.Probability;
        }

        for (var state = 0; state < States.Length; state++)
        {
            var probability = next[state].Probability / sum;
            next[state] = probability >= MinProbability ? next[state] with { Probability = probability } : default;
        }

        (beliefs, next) = (next, beliefs);
    }

    /// <param name="Angle">The potential in this state.</param>
    /// <param name="Variance">Of that angle; 0 where a reading gives it.</param>
    private readonly record struct Belief(double Probability, double Angle, double Variance, double Age);
}
