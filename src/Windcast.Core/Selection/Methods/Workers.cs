using Windcast.Core.Selection.Kernel;

namespace Windcast.Core.Selection.Methods;

/// <summary>Scores the units <c>from ≤ unit &lt; to</c> into a tally.</summary>
internal delegate void UnitScorer(SubsetKernel kernel, Tally tally, long from, long to);

/// <summary>The threads that score one batch. Each takes the next small piece when it is free, so all end together.</summary>
internal sealed record Workers(SelectionProblem Problem, int Threads, VectorWidth Width, CancellationToken Cancellation)
{
    private const int PiecesForEachThread = 64;

    /// <summary>Keeps a piece of blocks, and so the wait for a cancellation, to a fraction of a second.</summary>
    private const int LargestPiece = 256;

    public SizeSummary[] Score(long from, long to, int blockFarms, int leaders, UnitScorer scorer)
    {
        var threads = (int)Math.Clamp(Threads, 1, Math.Max(1, to - from));
        var piece = Math.Clamp((to - from) / threads / PiecesForEachThread, 1, LargestPiece);
        var tallies = new Tally[threads];
        var taken = from;

        Parallel.For(0, threads, new ParallelOptions { CancellationToken = Cancellation }, thread =>
        {
            var kernel = SubsetKernel.For(Problem, Width, blockFarms);
            tallies[thread] = new Tally(Problem.LargestSet, leaders);

            while (Interlocked.Add(ref taken, piece) - piece is var start && start < to && !Cancellation.IsCancellationRequested)
            {
                scorer(kernel, tallies[thread], start, Math.Min(start + piece, to));
            }
        });

        Cancellation.ThrowIfCancellationRequested();
        return SizeSummary.Merge(tallies.SelectMany(tally => tally.Summaries()), leaders);
    }

    /// <summary>Each list of farms is one unit.</summary>
    public SizeSummary[] Score(long from, long to, int leaders, Func<long, int[]> farmsOf) =>
        Score(from, to, blockFarms: 0, leaders, (kernel, tally, start, end) =>
        {
            for (var unit = start; unit < end; unit++)
            {
                var farms = farmsOf(unit);
                tally.Add(farms, kernel.Score(farms));
            }
        });
}
