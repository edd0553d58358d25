using Windcast.Core.Models.Ensemble.Learners;

namespace Windcast.Core.Models.Ensemble.Features;

/// <summary>Writes one row of features, bringing each kind of value to a mean near 0 and a spread near 1.</summary>
internal sealed class FeatureRow
{
    private readonly List<float> values = [];

    /// <summary>What the values that are added next are multiplied by.</summary>
    public float Weight { get; set; } = 1;

    /// <param name="rows">At least 1.</param>
    /// <param name="describe">Writes the row with this index; every row gets as many values.</param>
    public static FeatureMatrix Tabulate(int rows, Action<FeatureRow, int> describe)
    {
        var row = new FeatureRow();
        FeatureMatrix? table = null;

        for (var index = 0; index < rows; index++)
        {
            row.values.Clear();
            describe(row, index);
            table ??= new FeatureMatrix(rows, row.values.Count);
            row.values.CopyTo(table[index]);
        }

        return table!;
    }

    public void Add(float value) => values.Add(Weight * value);

    /// <summary>In units of the mean speed.</summary>
    public void AddSpeed(float speed) => Add(2 * (speed - 1));

    /// <summary>The difference between two heights' speeds, each in units of its mean.</summary>
    public void AddShear(float difference) => Add(6 * difference);

    /// <summary>Of capacity.</summary>
    public void AddShare(float share) => Add(4 * (share - 0.3f));

    public void AddCycle(double turns, float size)
    {
        var (sine, cosine) = double.SinCosPi(2 * turns);
        Add(size * (float)sine);
        Add(size * (float)cosine);
    }

    /// <summary>As they are.</summary>
    public void Append(ReadOnlySpan<float> ready) => values.AddRange(ready);
}
