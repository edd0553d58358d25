using System.Numerics;
using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Methods;

/// <summary>One thread's running <see cref="SizeSummary"/> for each size.</summary>
internal sealed class Tally(int largestSet, int leaders)
{
    /// <summary>A score that is larger, or not a number, counts as this. Only nonsense in the data leads to one.</summary>
    private const float HighestScore = 1e6f;

    private readonly Running[] sizes = [.. Enumerable.Range(0, largestSet + 1).Select(_ => new Running())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> farms, float score)
    {
        if (sizes[farms.Length].Count(ref score))
        {
            Enter(farms, 0, 0, score);
        }
    }

    /// <summary>
    /// Bit i of a score's index adds farm <c>firstFarm + i</c> to the head. Empty and oversized sets are left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBlock(ReadOnlySpan<int> head, int firstFarm, ReadOnlySpan<float> scores)
    {
        var fitting = sizes.AsSpan(head.Length);

        for (var subset = head.IsEmpty ? 1 : 0; subset < scores.Length; subset++)
        {
            var added = BitOperations.PopCount((uint)subset);
            var score = scores[subset];

            if (added < fitting.Length && fitting[added].Count(ref score))
            {
                Enter(head, firstFarm, subset, score);
            }
        }
    }

    public IEnumerable<SizeSummary> Summaries() => sizes
        .Select((running, size) => new SizeSummary(size, running.Subsets, running.Sum, running.Worst, running.Leaders))
        .Where(summary => summary.Subsets > 0);

    private void Enter(ReadOnlySpan<int> head, int firstFarm, int subset, float score)
    {
        var farms = new int[head.Length + BitOperations.PopCount((uint)subset)];
        head.CopyTo(farms);

        for (var place = head.Length; subset != 0; subset &= subset - 1)
        {
            farms[place++] = firstFarm + BitOperations.TrailingZeroCount(subset);
        }

        Array.Sort(farms);
        sizes[farms.Length].Enter(new ScoredSet(new FarmSet(farms), score), leaders);
    }

    private sealed class Running
    {
        private float bar = HighestScore;

        public long Subsets { get; private set; }

        public Int128 Sum { get; private set; }

        public float Worst { get; private set; }

        public List<ScoredSet> Leaders { get; } = [];

        /// <summary>Returns whether the score may belong among the leaders.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Count(ref float score)
        {
            if (!(score <= Worst))
            {
                Worst = score = score <= HighestScore ? score : HighestScore;
            }

            Subsets++;
            Sum += float.ConvertToIntegerNative<long>(score * (1 / SizeSummary.SumUnit));
            return score <= bar;
        }

        public void Enter(ScoredSet entry, int most)
        {
            Leaders.Insert(~Leaders.BinarySearch(entry), entry);

            if (Leaders.Count > most)
            {
                Leaders.RemoveAt(most);
                bar = Leaders[^1].Score;
            }
        }
    }
}
