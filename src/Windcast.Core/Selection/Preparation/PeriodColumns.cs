using System.Runtime.CompilerServices;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// The farms' and the total's values in one period, with NaN in gaps. Each column lists all origins for the first horizon, then
/// all origins for the second, and so on.
/// </summary>
internal sealed record PeriodColumns(Hour[] Origins, int Horizons, float[][] Farms, float[] Total)
{
    /// <summary>The cells that have the total and at least one farm.</summary>
    public int[] UsableCells() => [.. Enumerable.Range(0, Total.Length).Where(IsUsable)];

    /// <summary>For each farm, the share of the usable cells that it has.</summary>
    public double[] Coverage()
    {
        var cells = UsableCells();
        return [.. Farms.Select(farm => (double)CountKnown(farm, cells) / Math.Max(1, cells.Length))];
    }

    public PeriodColumns Only(IEnumerable<int> farms) => this with { Farms = [.. farms.Select(farm => Farms[farm])] };

    /// <summary>One horizon's usable rows, once the gaps are filled.</summary>
    public SampleTable TableAt(int horizon)
    {
        int[] cells = [.. Enumerable.Range(horizon * Origins.Length, Origins.Length).Where(IsUsable)];

        return new SampleTable(
            Array.ConvertAll(cells, cell => Origins[cell % Origins.Length]),
            [.. Farms.Append(Total).Select(column => Gather(column, cells))]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountKnown(float[] column, int[] cells)
    {
        var count = 0;

        foreach (var cell in cells)
        {
            count += float.IsFinite(column[cell]) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Gather(float[] column, int[] cells)
    {
        var values = new float[cells.Length];

        for (var row = 0; row < cells.Length; row++)
        {
            values[row] = column[cells[row]];
        }

        return values;
    }

    private bool IsUsable(int cell) => float.IsFinite(Total[cell]) && Farms.Any(farm => float.IsFinite(farm[cell]));
}
