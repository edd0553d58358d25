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
    IReadOnlyList<string> Notes);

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
    IReadOnlyList<RunnerUp> RunnersUp);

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
