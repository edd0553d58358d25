using System.Numerics.Tensors;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Fitting;

/// <summary>One horizon's rows in one period, with no gaps.</summary>
/// <param name="Origins">One for each row, ascending.</param>
/// <param name="Columns">One for each candidate and last the total, each as a share of its own capacity.</param>
internal sealed record SampleTable(Hour[] Origins, float[][] Columns)
{
    public int Rows => Origins.Length;

    public double[] Centred(int column, double mean)
    {
        var values = new double[Rows];
        TensorPrimitives.ConvertChecked<float, double>(Columns[column], values);
        TensorPrimitives.Subtract(values, mean, values);

        return values;
    }

    /// <summary>A table of only these candidates' columns and the total's.</summary>
    public SampleTable Only(IEnumerable<int> columns) =>
        this with { Columns = [.. columns.Select(column => Columns[column]), Columns[^1]] };
}

/// <summary>The rows that one horizon's regression is fitted on, and those that it is scored on.</summary>
internal sealed record HorizonTables(SampleTable Fitted, SampleTable Scored)
{
    /// <inheritdoc cref="SampleTable.Only"/>
    public HorizonTables Only(int[] columns) => new(Fitted.Only(columns), Scored.Only(columns));
}
