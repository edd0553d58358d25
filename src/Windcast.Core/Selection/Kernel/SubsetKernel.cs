using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Windcast.Core.Selection.Kernel;

/// <summary>
/// Scores subsets of farms on one thread, in single precision, as a share of capacity. README.md in this folder derives the
/// method. A score has the same bits at every vector width, whatever was scored before it. A call is cheapest when its list
/// starts with the same farms as the last one's.
/// </summary>
internal abstract class SubsetKernel
{
    public static VectorWidth NativeWidth =>
        Avx512F.IsSupported ? VectorWidth.Bits512 : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256 : VectorWidth.Bits128;

    /// <param name="blockFarms">The farms in a <see cref="Block"/>; 0 if no block will be scored.</param>
    public static SubsetKernel For(SelectionProblem problem, VectorWidth width, int blockFarms = 0) => width switch
    {
        VectorWidth.Bits128 => For<Lanes128<float>, Lanes128<double>>(problem, blockFarms),
        VectorWidth.Bits256 => For<Lanes256<float>, Lanes256<double>>(problem, blockFarms),
        _ => For<Lanes512<float>, Lanes512<double>>(problem, blockFarms),
    };

    /// <param name="farms">At least one, and at most the problem's largest set.</param>
    public abstract float Score(ReadOnlySpan<int> farms);

    /// <summary>
    /// The scores of <paramref name="head"/> together with each subset of the last farms. The span is valid until the next
    /// call.
    /// </summary>
    public abstract ReadOnlySpan<float> ScoreBlock(ReadOnlySpan<int> head);

    private static SubsetKernel For<T, TDouble>(SelectionProblem problem, int blockFarms)
        where T : unmanaged, ILanes<T>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        var panel = problem.PanelFor((VectorWidth)T.Count);
        var arena = new Arena();

        return problem.Options.Metric == SelectionMetric.Nrmse
            ? new Typed<T, TDouble, SquaredLoss<T>>(
                panel, problem.LargestSet, blockFarms, new QrReducer<T, TDouble>(blockFarms, arena), arena)
            : new Typed<T, TDouble, AbsoluteLoss<T>>(
                panel, problem.LargestSet, blockFarms, new FixedSignReducer<T, TDouble>(blockFarms, panel.Rows, arena), arena);
    }

    private sealed unsafe class Typed<T, TDouble, TLoss>(
        LanePanel panel, int largestSet, int blockFarms, IRowReducer<T, TDouble> reducer, Arena arena) : SubsetKernel
        where T : unmanaged, ILanes<T>
        where TDouble : unmanaged, ILanes<TDouble>
        where TLoss : ILoss<T>
    {
        private const int Slots = LaneLayout.MaxVectorLanes;

        private readonly IncrementalRegression<T, TDouble>[] paths =
        [
            .. Enumerable.Range(0, panel.Groups)
                .Select(group => new IncrementalRegression<T, TDouble>(panel, group, largestSet + 1, arena)),
        ];

        private readonly Block<T, TDouble> block = new(blockFarms, panel.Rows, arena);
        private readonly EliminationFactors<T, TDouble> factors = new(blockFarms, arena);
        private readonly BlockScorer<T, TLoss> scorer = new(blockFarms, arena);
        private readonly float[] scores = new float[1 << blockFarms];

        // Lane i adds to slot i mod 16 of its subset, so that the order of the additions is the same at every width.
        private readonly float* slots = arena.Take<float>(Slots << blockFarms);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override float Score(ReadOnlySpan<int> farms)
        {
            for (var group = 0; group < paths.Length; group++)
            {
                paths[group].MoveTo(farms[..^1]);
                var loss = paths[group].LossWith<TLoss>(farms[^1]);
                AddToSlots(group, &loss, 1);
            }

            TakeScores(1);
            return scores[0];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override ReadOnlySpan<float> ScoreBlock(ReadOnlySpan<int> head)
        {
            for (var group = 0; group < paths.Length; group++)
            {
                paths[group].MoveTo(head);
                paths[group].Fill(block);
                factors.Compute(block);
                scorer.Score(reducer.Rows, reducer.Reduce(block), factors.Factors);
                AddToSlots(group, scorer.Losses, scores.Length);
            }

            TakeScores(scores.Length);
            return scores;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddToSlots(int group, T* losses, int subsets)
        {
            var weights = *(T*)panel.Weights(group);
            var slot = slots + (group * T.Count % Slots);

            for (var end = losses + subsets; losses < end; losses++, slot += Slots)
            {
                *(T*)slot = T.MultiplyAdd(TLoss.Finish(*losses), weights, *(T*)slot);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void TakeScores(int subsets)
        {
            var quarters = (Vector128<float>*)slots;

            for (var subset = 0; subset < subsets; subset++, quarters += 4)
            {
                var sum = quarters[0] + quarters[1] + (quarters[2] + quarters[3]);
                scores[subset] = sum[0] + sum[1] + (sum[2] + sum[3]);
            }

            new Span<float>(slots, subsets * Slots).Clear();
            GC.KeepAlive(arena);
        }
    }
}
