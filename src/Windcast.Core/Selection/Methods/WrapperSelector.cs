namespace Windcast.Core.Selection.Methods;

/// <summary>
/// Siebert and Kariniotakis (2006), Algorithm 3. The first round scores all singles and pairs; each later one adds every farm
/// to each of the best sets of the size before.
/// </summary>
internal sealed class WrapperSelector : ISelector
{
    private readonly SelectionProblem problem;
    private readonly WorkEstimate work;
    private readonly int firstRoundSize;
    private readonly ExhaustiveSelector firstRound;

    public WrapperSelector(SelectionProblem problem)
    {
        this.problem = problem;
        work = new WorkEstimate(problem);
        firstRoundSize = Math.Min(problem.LargestSet, problem.Required + 2);
        firstRound =
            new ExhaustiveSelector(problem, SelectionMethod.Wrapper, firstRoundSize, blockFarms: 0) { Leaders = Leaders };
    }

    public int Leaders => Math.Max(SizeSummary.Finalists, problem.Options.Beam);

    public double TotalWork => firstRound.TotalWork + SizesAfter(firstRoundSize).Sum(MaxWork);

    /// <summary>
    /// Every set that results from adding one farm to a set of the beam. A set that several parents lead to is listed only with
    /// the first.
    /// </summary>
    public static List<(FarmSet Parent, int Farm)> Extensions(IReadOnlyList<FarmSet> beam, int candidates)
    {
        List<(FarmSet, int)> extensions = [];

        foreach (var (index, parent) in beam.Index())
        {
            var isMember = new bool[candidates];

            foreach (var member in parent.Columns)
            {
                isMember[member] = true;
            }

            // An earlier parent that differs by one farm has already led to the set with that farm.
            var seen = beam.Take(index)
                .Select(earlier => Array.FindAll(earlier.Columns, farm => !isMember[farm]))
                .Where(lacking => lacking.Length == 1)
                .Select(lacking => lacking[0]);

            extensions.AddRange(
                Enumerable.Range(0, candidates).Except(parent.Columns.Concat(seen)).Select(farm => (parent, farm)));
        }

        return extensions;
    }

    public long PlannedSubsets(MethodState state) => state.Round == 0
        ? firstRound.PlannedSubsets(state) + SizesAfter(firstRoundSize).Sum(MaxSubsets)
        : state.Sizes.Where(size => size.Size < state.Round).Sum(size => size.Subsets)
            + SizesAfter(state.Round - 1).Sum(MaxSubsets);

    public IEnumerable<SearchBatch> Batches(MethodState state, long workPerBatch) =>
        state.Round == 0 ? firstRound.Batches(state, workPerBatch)
        : state.Round <= problem.LargestSet ? BeamBatches(state, workPerBatch)
        : [];

    public SizeSummary[] Score(SearchBatch batch, ScoringThreads workers)
    {
        if (batch.Round == 0)
        {
            return firstRound.Score(batch, workers);
        }

        List<SizeSummary> sizes =
            [Score(Extensions(batch.Beam, problem.Candidates.Count)[(int)batch.From..(int)batch.To], workers)];

        while (sizes.Count <= batch.LaterRounds)
        {
            sizes.Add(Score(Extensions(GetBeam(sizes[^1]), problem.Candidates.Count), workers));
        }

        return Trim(sizes);
    }

    public MethodState Advance(MethodState state) => state.UnitsDone > 0 && state.UnitsDone == CountUnits(state)
        ? state with { Round = state.Sizes[^1].Size + 1, UnitsDone = 0, Sizes = Trim(state.Sizes) }
        : state;

    /// <summary>Keeps only the finalists of each size, except the largest, whose whole beam is still to be extended.</summary>
    private static SizeSummary[] Trim(IReadOnlyList<SizeSummary> sizes) =>
        [.. SizeSummary.Merge(sizes.SkipLast(1), SizeSummary.Finalists), sizes[^1]];

    private SizeSummary Score(List<(FarmSet Parent, int Farm)> extensions, ScoringThreads workers)
    {
        int[] ListFarms(long unit) => [.. extensions[(int)unit].Parent.Columns, extensions[(int)unit].Farm];

        return workers.Score(0, extensions.Count, Leaders, ListFarms).Single();
    }

    private IEnumerable<SearchBatch> BeamBatches(MethodState state, long workPerBatch)
    {
        var units = CountUnits(state);
        var left = units - state.UnitsDone;
        var count = Math.Min(left, (long)Math.Ceiling(left * work.EstimateSubset(state.Round) / workPerBatch));
        var spare = state.UnitsDone == 0 ? workPerBatch - (units * work.EstimateSubset(state.Round)) : 0;
        var later = ListRoundsThatFit(state.Round, spare);

        for (var index = 0; index < count; index++)
        {
            var from = state.UnitsDone + (left * index / count);
            var to = state.UnitsDone + (left * (index + 1) / count);

            yield return new SearchBatch(state.Method, state.Round, from, to, to - from + later.Sum(MaxSubsets))
            {
                Beam = GetBeam(state),
                LaterRounds = later.Count,
            };
        }
    }

    /// <summary>The sizes after <paramref name="round"/> whose rounds together take no more than the spare work.</summary>
    private List<int> ListRoundsThatFit(int round, double spareWork)
    {
        List<int> sizes = [];

        foreach (var size in SizesAfter(round))
        {
            spareWork -= MaxWork(size);

            if (spareWork < 0)
            {
                break;
            }

            sizes.Add(size);
        }

        return sizes;
    }

    private long CountUnits(MethodState state) =>
        state.Round == 0 ? firstRound.Units : Extensions(GetBeam(state), problem.Candidates.Count).Count;

    private FarmSet[] GetBeam(MethodState state) => GetBeam(state.Sizes.Single(size => size.Size == state.Round - 1));

    private FarmSet[] GetBeam(SizeSummary size) => [.. size.Leaders.Take(problem.Options.Beam).Select(leader => leader.Set)];

    private IEnumerable<int> SizesAfter(int size) => Enumerable.Range(size + 1, Math.Max(0, problem.LargestSet - size));

    private long MaxSubsets(int size) => (long)Math.Min(
        problem.Options.Beam * (problem.Candidates.Count - size + 1L),
        Math.Round(Combinations.Count<double>(problem.Candidates.Count - problem.Required, size - problem.Required)));

    private double MaxWork(int size) => MaxSubsets(size) * work.EstimateSubset(size);
}
