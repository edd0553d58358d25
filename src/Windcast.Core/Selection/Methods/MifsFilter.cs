namespace Windcast.Core.Selection.Methods;

/// <summary>
/// Siebert and Kariniotakis (2006), Algorithm 2, which is Battiti's MIFS: the next farm has the most information on the total,
/// less β times what it shares with those already chosen. The learning rows of all horizons are pooled.
/// </summary>
internal static class MifsFilter
{
    private const int MaxBins = 16;

    /// <summary>Fewer rows to a cell of the joint histogram would show information that is not there.</summary>
    private const int MinRowsPerCell = 10;

    public static IEnumerable<FarmSet> Sets(SelectionProblem problem) => FilterSelector.Nested(problem, Ranked(problem));

    /// <summary>Each value's bin, where bins hold equally many values as far as ties allow.</summary>
    public static byte[] AssignBins(float[] values)
    {
        var bins = Math.Clamp((int)Math.Sqrt(values.Length / MinRowsPerCell), 2, MaxBins);
        float[] sorted = [.. values];
        Array.Sort(sorted);
        float[] edges =
            [.. Enumerable.Range(1, bins - 1).Select(bin => sorted[((long)bin * sorted.Length / bins) - 1]).Distinct()];

        byte FindBin(float value)
        {
            var found = Array.BinarySearch(edges, value);
            return (byte)(found < 0 ? ~found : found);
        }

        return Array.ConvertAll(values, FindBin);
    }

    /// <summary>The plug-in estimate, in nats: H(X) + H(Y) − H(X, Y).</summary>
    public static double MutualInformation(byte[] first, byte[] second)
    {
        var joint = new int[MaxBins * MaxBins];

        for (var row = 0; row < first.Length; row++)
        {
            joint[(first[row] * MaxBins) + second[row]]++;
        }

        double Entropy(IEnumerable<int> counts) =>
            counts.Where(count => count > 0).Sum(count => count * Math.Log((double)first.Length / count)) / first.Length;

        var rows = joint.Chunk(MaxBins).ToArray();
        var columnSums = Enumerable.Range(0, MaxBins).Select(bin => rows.Sum(row => row[bin]));

        return Entropy(rows.Select(row => row.Sum())) + Entropy(columnSums) - Entropy(joint);
    }

    private static IEnumerable<int> Ranked(SelectionProblem problem)
    {
        var count = problem.Candidates.Count;

        byte[][] columns =
        [
            .. Enumerable.Range(0, count + 1)
                .Select(column => AssignBins([.. problem.Validation.SelectMany(tables => tables.Fitted.Columns[column])])),
        ];

        double[] merits = [.. columns.Select(column => MutualInformation(column, columns[count]))];
        List<int> left = [.. Enumerable.Range(0, count)];

        for (var chosen = 0; chosen < count; chosen++)
        {
            var next = chosen < problem.Required ? chosen : left.MaxBy(farm => merits[farm]);
            left.Remove(next);

            foreach (var farm in left)
            {
                merits[farm] -= problem.Options.Beta * MutualInformation(columns[farm], columns[next]);
            }

            if (chosen >= problem.Required)
            {
                yield return next;
            }
        }
    }
}
