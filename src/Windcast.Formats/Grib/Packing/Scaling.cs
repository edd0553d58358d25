using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>From a packed integer X to its value, (R + X · 2^E) / 10^D, by regulation 92.9.4.</summary>
internal readonly struct Scaling
{
    private readonly double reference;
    private readonly double binaryFactor;
    private readonly double decimalFactor;

    public Scaling(double reference, int binaryScale, int decimalScale)
    {
        this.reference = reference;
        binaryFactor = Math.ScaleB(1, binaryScale);
        decimalFactor = Math.Pow(10, -decimalScale);

        if (!double.IsFinite(reference * binaryFactor * decimalFactor) || binaryFactor * decimalFactor == 0)
        {
            throw new DataException("the field's reference value or scale is not a usable number. It is damaged.");
        }
    }

    /// <summary>Scales the values in place.</summary>
    public double[] Apply(double[] packed)
    {
        foreach (ref var value in packed.AsSpan())
        {
            value = (reference + (value * binaryFactor)) * decimalFactor;
        }

        return packed;
    }

    /// <summary>The values of a constant field. Like ecCodes, this takes R as it stands, whatever D says.</summary>
    public double[] Repeat(int count) => [.. Enumerable.Repeat(reference, count)];
}
