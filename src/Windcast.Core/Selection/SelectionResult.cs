using Windcast.Core.Evaluation;
using Windcast.Core.Regions;

namespace Windcast.Core.Selection;

/// <summary>
/// What <c>select --json</c> prints. Errors are in percent of capacity, shares from 0 to 1, and farms in farm order.
/// </summary>
/// <param name="Options">With every default filled in.</param>
/// <param name="Reason">Why <paramref name="Chosen"/> has the size that it has, for people.</param>
/// <param name="Best">One for each number of farms, smallest first.</param>
/// <param name="Methods">The methods that ran, side by side.</param>
/// <param name="ClusterIndex">Only for <c>all</c>.</param>
/// <param name="Notes">What was not done and why, for people.</param>
internal sealed record SelectionResult(
    string Region,
    SelectionOptions Options,
    Split Periods,
    long SubsetsEvaluated,
    double SearchSeconds,
    IReadOnlyList<string> Chosen,
    string Reason,
    IReadOnlyList<BestSet> Best,
    Stability Stability,
    IReadOnlyList<MethodOutcome> Methods,
    ClusterStudy? ClusterIndex,
    IReadOnlyList<Candidate> Candidates,
    IReadOnlyList<LeftOutFarm> LeftOut,
    IReadOnlyList<string> Notes)
{
    /// <summary>A smaller set is chosen while its error is at most this many times the best.</summary>
    public const double MaxRatioToBest = 1.01;

    /// <summary>Null unless the sets were confirmed.</summary>
    public Confirmation? Confirmation { get; init; }

    /// <summary>Of the chosen set. It is derived, so older results have one too. Null while the result lacks its lists.</summary>
    public SetSummary? Summary =>
        Best.Any(best => best.Size == Chosen.Count) ? new SelectionSummary(this, Chosen.Count).ToSentences() : null;
}

/// <summary>What a set of meters gives, in sentences for people.</summary>
/// <param name="Basis">What the figures are.</param>
/// <param name="Disagreement">Null unless the test clearly prefers another size.</param>
internal sealed record SetSummary(string Headline, string Basis, string? Disagreement, string? LostMeter)
{
    public IEnumerable<string> Sentences() => new[] { Headline, Basis, Disagreement, LostMeter }.OfType<string>();

    public string ToText() => string.Join(' ', Sentences());
}

/// <summary>How the sets were confirmed, and the yardstick: all of the region's farms as references.</summary>
internal sealed record Confirmation(string Model, int Horizon, int Farms, ConfirmedErrors AllFarms);

/// <summary>A set's errors with the production model.</summary>
/// <param name="Validation">From a model that was trained on the learning period alone.</param>
/// <param name="Test">What a backtest gives with these references, and the weather runs as origins.</param>
/// <param name="TestWithLostMeter">The same, without retraining, if the set's most important meter is silent throughout.</param>
internal sealed record ConfirmedErrors(double Validation, double Test, double TestWithLostMeter);

/// <summary>A set's most important farm, and the errors of the rest of the set, fitted again without it.</summary>
internal sealed record LostMeter(string Farm, double Validation, double Test);

/// <summary>The validation error at one horizon with the weather alone, and with a set's meters too.</summary>
/// <param name="Horizon">Hours ahead; 0 is the present.</param>
internal sealed record HorizonGain(int Horizon, double WeatherOnly, double WithMeters)
{
    public double Gain => Math.Round(WeatherOnly - WithMeters, 7);
}

/// <param name="Coverage">The share of rows that were not filled in: the lower of learning's and validation's.</param>
internal sealed record Candidate(string Id, string? Name, double CapacityMw, Position? Position, bool Required, double Coverage);

internal sealed record LeftOutFarm(string Farm, string Reason);

/// <summary>The best set of one size, and what else was seen at that size.</summary>
/// <param name="Test">NaN where the test period has no rows.</param>
/// <param name="IsOptimal">Whether every set of this size was scored.</param>
/// <param name="Subsets">How many sets <paramref name="Mean"/> and <paramref name="Worst"/>, both on validation, cover.</param>
/// <param name="WinShare">The share of resamples in which no other finalist of its size does better.</param>
/// <param name="BeatsSmaller">
/// The share of resamples in which it beats the best set with one farm fewer. NaN for the smallest size.
/// </param>
internal sealed record BestSet(
    int Size,
    IReadOnlyList<string> Farms,
    double Validation,
    double Test,
    bool IsOptimal,
    long Subsets,
    double Mean,
    double Worst,
    double WinShare,
    double BeatsSmaller,
    IReadOnlyList<RunnerUp> RunnersUp)
{
    /// <summary>Null unless this set was confirmed.</summary>
    public ConfirmedErrors? Confirmed { get; init; }

    /// <summary>Null in results that an earlier release stored.</summary>
    public LostMeter? LostMeter { get; init; }

    /// <summary>Null unless the selection has all weather.</summary>
    public IReadOnlyList<HorizonGain>? ByHorizon { get; init; }
}

internal sealed record RunnerUp(IReadOnlyList<string> Farms, double Validation, double WinShare);

/// <summary>How stable the choice is when the validation period is resampled in whole blocks, with replacement.</summary>
/// <param name="Farms">The farms that appear in a winning set of the chosen size, most frequent first.</param>
internal sealed record Stability(int Resamples, int Blocks, int BlockHours, IReadOnlyList<FarmWins> Farms);

internal sealed record FarmWins(string Farm, double WinShare);

/// <param name="MeanDistance">The mean of its sets' distances from the best, over all sizes.</param>
internal sealed record MethodOutcome(
    SelectionMethod Method, long SubsetsEvaluated, double MeanDistance, IReadOnlyList<MethodSet> Best);

/// <param name="Distance">In points of error above the best set of this size that any method found.</param>
internal sealed record MethodSet(int Size, IReadOnlyList<string> Farms, double Validation, double Distance);

/// <summary>Siebert and Kariniotakis (2006), Figure 7: how well a set's farms cover the region, against its error.</summary>
/// <param name="Basis">
/// What the distance 1 − r is taken over: <c>nwp</c> wind speeds or, without them, measured <c>power</c>.
/// </param>
internal sealed record ClusterStudy(string Basis, IReadOnlyList<ClusterSample> Sizes);

/// <param name="Correlation">Between index and error; NaN where either does not vary.</param>
internal sealed record ClusterSample(int Size, double Correlation, IReadOnlyList<ClusterPoint> Points);

internal sealed record ClusterPoint(IReadOnlyList<string> Farms, double Index, double Validation);
