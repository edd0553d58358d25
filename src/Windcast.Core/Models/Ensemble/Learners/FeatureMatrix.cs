namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>Rows of features, one after another. No value is NaN, and all are of about unit size.</summary>
internal sealed class FeatureMatrix(int rows, int width)
{
    public float[] Values { get; } = new float[rows * width];

    public int Rows => rows;

    public int Width => width;

    public Span<float> this[int row] => Values.AsSpan(row * width, width);

    public FeatureMatrix Take(ReadOnlySpan<int> wanted)
    {
        var taken = new FeatureMatrix(wanted.Length, width);

        for (var row = 0; row < wanted.Length; row++)
        {
            this[wanted[row]].CopyTo(taken[row]);
        }

        return taken;
    }
}

/// <summary>What a learner learns from.</summary>
/// <param name="Targets">One for each row of the table.</param>
/// <param name="Rows">The rows that it may use.</param>
internal sealed record Examples(FeatureMatrix Features, float[] Targets, int[] Rows);
