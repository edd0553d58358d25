using System.Numerics;
using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Methods;

/// <summary>One thread's totals <see cref="SizeSummary"/> for each size.</summary>
internal sealed class ScoreAccumulator(int largestSet, int leaders)
{
    /// <summary>Larger scores, and NaN, are replaced by this. Only nonsensical data leads to them.</summary>
    private const float MaxScore = 1e6f;

    private readonly SizeTotals[] sizes = [.. Enumerable.Range(0, largestSet + 1).Select(_ => new SizeTotals())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> farms, float score)
    {
        if (sizes[farms.Length].Add(ref score))
        {
            AddLeader(farms, 0, 0, score);
        }
    }

    /// <summary>
    /// Bit i of a score's index adds farm <c>firstFarm + i</c> to the head. Empty and oversized sets are left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBlock(ReadOnlySpan<int> head, int firstFarm, ReadOnlySpan<float> scores)
    {
        var sizesFromHead = sizes.AsSpan(head.Length);

        for (var subset = head.IsEmpty ? 1 : 0; subset < scores.Length; subset++)
        {
            var added = BitOperations.PopCount((uint)subset);
            var score = scores[subset];

            if (added < sizesFromHead.Length && sizesFromHead[added].Add(ref score))
            {
                AddLeader(head, firstFarm, subset, score);
            }
        }
    }

    public IEnumerable<SizeSummary> Summaries() => sizes
        .Select((totals, size) => new SizeSummary(size, totals.Subsets, totals.Sum, totals.Worst, totals.Leaders))
        .Where(summary => summary.Subsets > 0);

    private void AddLeader(ReadOnlySpan<int> head, int firstFarm, int subset, float score)
    {
        var farms = new int[head.Length + BitOperations.PopCount((uint)subset)];
        head.CopyTo(farms);

        for (var place = head.Length; subset != 0; subset &= subset - 1)
        {
            farms[place++] = firstFarm + BitOperations.TrailingZeroCount(subset);
        }

        Array.Sort(farms);
        sizes[farms.Length].AddLeader(new ScoredSet(new FarmSet(farms), score), leaders);
    }

    private sealed class SizeTotals
    {
        private float scoreToBeat = MaxScore;

        public long Subsets { get; private set; }

        public Int128 Sum { get; private set; }

        public float Worst { get; private set; }

        public List<ScoredSet> Leaders { get; } = [];

        /// <summary>
        /// Adds a score, after limiting it to <see cref="MaxScore"/>. Returns whether it may be among the best.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Add(ref float score)
        {
            if (!(score <= Worst))
            {
                score = score <= MaxScore ? score : MaxScore;
                Worst = score;
            }

            Subsets++;
            Sum += float.ConvertToIntegerNative<long>(score * (1 / SizeSummary.SumUnit));
            return score <= scoreToBeat;
        }

        public void AddLeader(ScoredSet entry, int maxLeaders)
        {
            Leaders.Insert(~Leaders.BinarySearch(entry), entry);

            if (Leaders.Count > maxLeaders)
            {
                Leaders.RemoveAt(maxLeaders);
                scoreToBeat = Leaders[^1].Score;
            }
        }
    }
}
