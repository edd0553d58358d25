namespace Windcast.Core.Selection.Methods;

/// <summary>
/// Siebert and Kariniotakis (2006), Algorithm 3. The first round scores all singles and pairs; each later one adds every farm
/// to each of the best sets of the size before.
/// </summary>
internal sealed class WrapperSelector : ISelector
{
    private readonly SelectionProblem problem;
    private readonly Work work;
    private readonly int openingSize;
    private readonly ExhaustiveSelector opening;

    public WrapperSelector(SelectionProblem problem)
    {
        this.problem = problem;
        work = new Work(problem);
        openingSize = Math.Min(problem.LargestSet, problem.Required + 2);
        opening = new ExhaustiveSelector(problem, SelectionMethod.Wrapper, openingSize, blockFarms: 0) { Leaders = Leaders };
    }

    public int Leaders => Math.Max(SizeSummary.Finalists, problem.Options.Beam);

    public double TotalWork => opening.TotalWork + SizesAfter(openingSize).Sum(MaxWork);

    /// <summary>Each set that one more farm makes of a set in the beam, once: from the first that leads to it.</summary>
    public static List<(FarmSet Parent, int Farm)> Extensions(IReadOnlyList<FarmSet> beam, int candidates)
    {
        List<(FarmSet, int)> extensions = [];

        foreach (var (index, parent) in beam.Index())
        {
            var isMember = new bool[candidates];
            Array.ForEach(parent.Columns, farm => isMember[farm] = true);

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
        ? opening.PlannedSubsets(state) + SizesAfter(openingSize).Sum(MaxSubsets)
        : state.Sizes.Where(size => size.Size < state.Round).Sum(size => size.Subsets)
            + SizesAfter(state.Round - 1).Sum(MaxSubsets);

    public IEnumerable<SearchBatch> Batches(MethodState state, long workPerBatch) =>
        state.Round == 0 ? opening.Batches(state, workPerBatch)
        : state.Round <= problem.LargestSet ? BeamBatches(state, workPerBatch)
        : [];

    public SizeSummary[] Score(SearchBatch batch, Workers workers)
    {
        if (batch.Round == 0)
        {
            return opening.Score(batch, workers);
        }

        List<SizeSummary> sizes =
            [Score(Extensions(batch.Beam, problem.Candidates.Count)[(int)batch.From..(int)batch.To], workers)];

        while (sizes.Count <= batch.LaterRounds)
        {
            sizes.Add(Score(Extensions(BeamOf(sizes[^1]), problem.Candidates.Count), workers));
        }

        return Trimmed(sizes);
    }

    public MethodState Advance(MethodState state) => state.UnitsDone > 0 && state.UnitsDone == UnitsOf(state)
        ? state with { Round = state.Sizes[^1].Size + 1, UnitsDone = 0, Sizes = Trimmed(state.Sizes) }
        : state;

    /// <summary>Only the largest size needs a whole beam.</summary>
    private static SizeSummary[] Trimmed(IReadOnlyList<SizeSummary> sizes) =>
        [.. SizeSummary.Merge(sizes.SkipLast(1), SizeSummary.Finalists), sizes[^1]];

    private SizeSummary Score(List<(FarmSet Parent, int Farm)> extensions, Workers workers)
    {
        int[] FarmsOf(long unit) => [.. extensions[(int)unit].Parent.Columns, extensions[(int)unit].Farm];

        return workers.Score(0, extensions.Count, Leaders, FarmsOf).Single();
    }

    private IEnumerable<SearchBatch> BeamBatches(MethodState state, long workPerBatch)
    {
        var units = UnitsOf(state);
        var left = units - state.UnitsDone;
        var count = Math.Min(left, (long)Math.Ceiling(left * work.OfSubset(state.Round) / workPerBatch));
        var spare = state.UnitsDone == 0 ? workPerBatch - (units * work.OfSubset(state.Round)) : 0;
        int[] later = [.. SizesAfter(state.Round).TakeWhile(size => (spare -= MaxWork(size)) >= 0)];

        for (var index = 0; index < count; index++)
        {
            var from = state.UnitsDone + (left * index / count);
            var to = state.UnitsDone + (left * (index + 1) / count);

            yield return new SearchBatch(state.Method, state.Round, from, to, to - from + later.Sum(MaxSubsets))
            {
                Beam = BeamOf(state),
                LaterRounds = later.Length,
            };
        }
    }

    private long UnitsOf(MethodState state) =>
        state.Round == 0 ? opening.Units : Extensions(BeamOf(state), problem.Candidates.Count).Count;

    private FarmSet[] BeamOf(MethodState state) => BeamOf(state.Sizes.Single(size => size.Size == state.Round - 1));

    private FarmSet[] BeamOf(SizeSummary size) => [.. size.Leaders.Take(problem.Options.Beam).Select(leader => leader.Set)];

    private IEnumerable<int> SizesAfter(int size) => Enumerable.Range(size + 1, Math.Max(0, problem.LargestSet - size));

    private long MaxSubsets(int size) => (long)Math.Min(
        problem.Options.Beam * (problem.Candidates.Count - size + 1L),
        Math.Round(Combinations.Count<double>(problem.Candidates.Count - problem.Required, size - problem.Required)));

    private double MaxWork(int size) => MaxSubsets(size) * work.OfSubset(size);
}
