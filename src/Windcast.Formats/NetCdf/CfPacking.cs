using Windcast.Formats.NetCdf.Files;

namespace Windcast.Formats.NetCdf;

/// <summary>From a variable's stored numbers to its values, by sections 2.5.1 and 8.1 of the CF conventions.</summary>
internal sealed class CfPacking
{
    private const double DefaultFloatFill = 9.9692099683868690e36;

    private readonly double scale;
    private readonly double offset;
    private readonly double[] markers;
    private readonly double min = double.NegativeInfinity;
    private readonly double max = double.PositiveInfinity;

    /// <summary>What is added to a negative number of a signed type that is marked as unsigned; else 0.</summary>
    private readonly double unsignedRange;

    public CfPacking(NetCdfVariable variable)
    {
        var attributes = variable.Attributes;
        var missing = attributes.GetNumbers("missing_value");

        scale = attributes.FindNumber("scale_factor") ?? 1;
        offset = attributes.FindNumber("add_offset") ?? 0;
        markers =
        [
            attributes.FindNumber("_FillValue") ?? GetDefaultFill(variable.Type),
            .. variable.Type == NetCdfType.Float ? missing.Select(marker => (double)(float)marker) : missing,
        ];
        unsignedRange = attributes.GetText("_Unsigned") == "true" ? Math.Pow(256, ClassicVariable.GetSize(variable.Type)) : 0;

        // Files disagree on whether the range of packed values is given before or after unpacking, so it is not used there.
        if ((scale, offset, unsignedRange) is (1, 0, 0))
        {
            (min, max) = attributes.GetNumbers("valid_range") is [var low, var high]
                ? (low, high)
                : (attributes.FindNumber("valid_min") ?? min, attributes.FindNumber("valid_max") ?? max);
        }
    }

    /// <summary>All of a variable's values, with NaN where they are missing.</summary>
    public static double[] ReadAll(NetCdfVariable variable) =>
        Array.ConvertAll(variable.ReadAll(), new CfPacking(variable).Unpack);

    /// <summary>NaN where the value is missing.</summary>
    public double Unpack(double stored) => markers.Contains(stored) || stored < min || stored > max
        ? double.NaN
        : ((stored < 0 ? stored + unsignedRange : stored) * scale) + offset;

    /// <summary>What the netCDF library leaves in cells that were never written.</summary>
    private static double GetDefaultFill(NetCdfType type) => type switch
    {
        NetCdfType.Short => -short.MaxValue,
        NetCdfType.UnsignedShort => ushort.MaxValue,
        NetCdfType.Int => -int.MaxValue,
        NetCdfType.UnsignedInt => uint.MaxValue,
        NetCdfType.Long => -long.MaxValue,
        NetCdfType.UnsignedLong => ulong.MaxValue,
        NetCdfType.Float or NetCdfType.Double => DefaultFloatFill,
        _ => double.NaN,
    };
}
