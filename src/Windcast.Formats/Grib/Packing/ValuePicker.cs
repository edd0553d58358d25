using System.Runtime.CompilerServices;

namespace Windcast.Formats.Grib.Packing;

/// <summary>Keeps the few wanted values of a field while it is decoded, so that no whole grid is held in memory.</summary>
/// <param name="wanted">Places among the packed values, ascending.</param>
internal sealed class ValuePicker(int[] wanted)
{
    private int kept;
    private int offered;
    private int nextWanted = wanted.Length > 0 ? wanted[0] : -1;

    /// <summary>Before scaling; NaN where the packing marks a value as missing.</summary>
    public double[] Values { get; } = new double[wanted.Length];

    /// <summary>Called for each packed value in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(double value)
    {
        if (offered++ == nextWanted)
        {
            Values[kept++] = value;
            nextWanted = kept < wanted.Length ? wanted[kept] : -1;
        }
    }
}
