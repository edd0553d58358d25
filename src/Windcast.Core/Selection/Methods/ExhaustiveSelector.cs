using System.Globalization;
using System.Numerics;
using Windcast.Core.Selection.Kernel;

namespace Windcast.Core.Selection.Methods;

/// <summary>
/// Scores every subset up to a size, in one round. A unit of work is a head, which is a choice among the first farms, combined
/// with the whole <see cref="Block"/> of subsets of the last farms. If the size limit would exclude most of each block, a unit
/// is a single subset instead.
/// </summary>
internal sealed class ExhaustiveSelector : ISelector
{
    /// <summary>All the subsets of 34 farms: about five hours of one core, on the paper's amount of data.</summary>
    private const long MaxSubsets = 1L << 34;

    private readonly SelectionProblem problem;
    private readonly SelectionMethod method;
    private readonly int largestSet;
    private readonly int blockFarms;
    private readonly Stratum[] strata;

    /// <param name="method">
    /// The method that its batches are labelled with. The wrapper also starts with an exhaustive round.
    /// </param>
    /// <param name="blockFarms">The number of farms in a block. By default, the number that takes the least work.</param>
    public ExhaustiveSelector(SelectionProblem problem, SelectionMethod method, int largestSet, int? blockFarms = null)
    {
        this.problem = problem;
        this.method = method;
        this.largestSet = largestSet;

        var work = new WorkEstimate(problem);
        var possible = Enumerable.Range(0, Math.Min(Block.MaxFarms, problem.Candidates.Count - problem.Required) + 1)
            .Where(farms => farms is 0 or >= Block.MinFarms);

        this.blockFarms = blockFarms
            ?? possible.MinBy(farms => ListStrata(farms, work).Sum(stratum => stratum.Units * stratum.UnitWork));
        strata = [.. ListStrata(this.blockFarms, work)];
    }

    public int Leaders { get; init; } = SizeSummary.Finalists;

    public long Units => strata[^1].End;

    public double TotalWork => SumOverUnits(0, Units, stratum => stratum.UnitWork);

    /// <exception cref="UsageException">There are too many subsets to finish.</exception>
    public static void CheckSize(int candidates, int required, int largestSet)
    {
        var subsets = required > 0 ? BigInteger.One : BigInteger.Zero;
        var ways = BigInteger.One;
        var affordable = required;

        for (var added = 1; added <= largestSet - required; added++)
        {
            ways = ways * (candidates - required - added + 1) / added;
            subsets += ways;
            affordable += subsets <= MaxSubsets ? 1 : 0;
        }

        if (subsets > MaxSubsets)
        {
            var size = subsets.ToString(subsets < long.MaxValue ? "N0" : "0.0e0", CultureInfo.InvariantCulture);

            throw new UsageException(
                $"exhaustive on {candidates} farms is too large: {size} subsets, and the limit is {MaxSubsets:N0}. " +
                $"Use wrapper, or max-farms {affordable} or less, or fewer candidates.");
        }
    }

    public long PlannedSubsets(MethodState state) => (long)SumOverUnits(0, Units, stratum => stratum.UnitSubsets);

    public IEnumerable<SearchBatch> Batches(MethodState state, long workPerBatch)
    {
        for (var from = state.UnitsDone; from < Units;)
        {
            var remainingWork = SumOverUnits(from, Units, stratum => stratum.UnitWork);
            var to = FindBatchEnd(from, WorkEstimate.EvenShare(remainingWork, workPerBatch));
            yield return new SearchBatch(method, 0, from, to, (long)SumOverUnits(from, to, stratum => stratum.UnitSubsets));
            from = to;
        }
    }

    public SizeSummary[] Score(SearchBatch batch, ScoringThreads workers) =>
        [.. workers.Score(batch.From, batch.To, blockFarms, Leaders, Score).Where(size => size.Size <= largestSet)];

    private void Score(SubsetKernel kernel, ScoreAccumulator scores, long from, long to)
    {
        var headEnd = problem.Candidates.Count - blockFarms;

        foreach (var stratum in strata.Where(stratum => stratum.Overlap(from, to) > 0))
        {
            int[] head = [.. Enumerable.Range(0, stratum.HeadSize)];
            var free = head.AsSpan(problem.Required);
            Combinations.Seek(free, problem.Required, headEnd, Math.Max(0, from - stratum.Start));

            for (var left = stratum.Overlap(from, to); left > 0; left--)
            {
                if (blockFarms == 0)
                {
                    scores.Add(head, kernel.Score(head));
                }
                else
                {
                    scores.AddBlock(head, headEnd, kernel.ScoreBlock(head));
                }

                Combinations.Advance(free, headEnd);
            }
        }
    }

    private IEnumerable<Stratum> ListStrata(int farms, WorkEstimate work)
    {
        var headEnd = problem.Candidates.Count - farms;
        var start = 0L;

        for (var size = farms == 0 ? problem.SmallestSet : problem.Required; size <= Math.Min(largestSet, headEnd); size++)
        {
            var units = Combinations.Count<long>(headEnd - problem.Required, size - problem.Required);
            var subsets = Enumerable.Range(0, largestSet - size + 1).Sum(added => Combinations.Count<long>(farms, added));

            // Besides its own pass over the rows, a subset is charged a share of the passes for the farms that it starts with.
            var unitWork = farms == 0
                ? work.EstimateSubset(size) * (headEnd + 1) / (headEnd + 1 - size)
                : work.EstimateBlock(size, farms);

            yield return new Stratum(size, start, units, size == 0 ? subsets - 1 : subsets, unitWork);
            start += units;
        }
    }

    private double SumOverUnits(long from, long to, Func<Stratum, double> perUnit) =>
        strata.Sum(stratum => stratum.Overlap(from, to) * perUnit(stratum));

    /// <summary>
    /// The end of a batch that starts at <paramref name="from"/> and holds this much work, but at least one unit.
    /// </summary>
    private long FindBatchEnd(long from, double work)
    {
        foreach (var stratum in strata.Where(stratum => stratum.End > from))
        {
            var units = stratum.Overlap(from, Units);

            if (work < units * stratum.UnitWork)
            {
                return Math.Max(from + 1, stratum.End - units + (long)Math.Round(work / stratum.UnitWork));
            }

            work -= units * stratum.UnitWork;
        }

        return Units;
    }

    /// <summary>The units whose heads have one size, required farms included. They all cost the same.</summary>
    private sealed record Stratum(int HeadSize, long Start, long Units, long UnitSubsets, double UnitWork)
    {
        public long End => Start + Units;

        public long Overlap(long from, long to) => Math.Max(0, Math.Min(to, End) - Math.Max(from, Start));
    }
}
