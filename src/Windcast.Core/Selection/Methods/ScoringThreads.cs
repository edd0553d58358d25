using Windcast.Core.Selection.Kernel;

namespace Windcast.Core.Selection.Methods;

/// <summary>Scores the units <c>from ≤ unit &lt; to</c>, and adds the scores to an accumulator.</summary>
internal delegate void UnitScorer(SubsetKernel kernel, ScoreAccumulator scores, long from, long to);

/// <summary>The threads that score one batch. Each takes the next small piece when it is free, so all end together.</summary>
internal sealed record ScoringThreads(SelectionProblem Problem, int Threads, VectorWidth Width, CancellationToken Cancellation)
{
    private const int PiecesPerThread = 64;

    /// <summary>Keeps a piece to a fraction of a second, even where units are blocks, so that cancellation is quick.</summary>
    private const int MaxPieceUnits = 256;

    public SizeSummary[] Score(long from, long to, int blockFarms, int leaders, UnitScorer scorer)
    {
        var threads = (int)Math.Clamp(Threads, 1, Math.Max(1, to - from));
        var piece = Math.Clamp((to - from) / threads / PiecesPerThread, 1, MaxPieceUnits);
        var accumulators = new ScoreAccumulator[threads];
        var taken = from;

        long TakePiece() => Interlocked.Add(ref taken, piece) - piece;

        Parallel.For(0, threads, new ParallelOptions { CancellationToken = Cancellation }, thread =>
        {
            var kernel = SubsetKernel.For(Problem, Width, blockFarms);
            accumulators[thread] = new ScoreAccumulator(Problem.LargestSet, leaders);
            var start = TakePiece();

            while (start < to && !Cancellation.IsCancellationRequested)
            {
                scorer(kernel, accumulators[thread], start, Math.Min(start + piece, to));
                start = TakePiece();
            }
        });

        Cancellation.ThrowIfCancellationRequested();
        return SizeSummary.Merge(accumulators.SelectMany(scores => scores.Summaries()), leaders);
    }

    /// <summary>Scores units that are each a single list of farms.</summary>
    public SizeSummary[] Score(long from, long to, int leaders, Func<long, int[]> farmsOf) =>
        Score(from, to, blockFarms: 0, leaders, (kernel, scores, start, end) =>
        {
            for (var unit = start; unit < end; unit++)
            {
                var farms = farmsOf(unit);
                scores.Add(farms, kernel.Score(farms));
            }
        });
}
