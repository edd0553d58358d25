using Windcast.Formats.Grib.Packing;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>A field of GRIB2, with product definition template 4.0, 4.1 or 4.2.</summary>
internal sealed class Grib2Field(Grib2Message message) : GribField
{
    private const int Meteorology = 0;
    private const int Momentum = 2;
    private const int HeightAboveGround = 103;
    private const int NoSurface = 255;
    private const int ReanalysisStatus = 3;

    /// <summary>By code table 4.2.</summary>
    public override WindComponent? Component => message.Discipline != Meteorology || Product.Byte(10) != Momentum
        ? null
        : Product.Byte(11) switch
        {
            0 => WindComponent.Direction,
            1 => WindComponent.Speed,
            2 => WindComponent.U,
            3 => WindComponent.V,
            _ => null,
        };

    /// <summary>Templates up to 4.15, 4.60 and 4.61 give the level in the same octets.</summary>
    public override bool IsAtOtherLevel =>
        Template is <= 15 or 60 or 61 && (Product.Byte(23) != HeightAboveGround || Product.Byte(29) != NoSurface);

    /// <summary>Code table 4.7: the plain or the weighted mean of all members.</summary>
    public override bool IsEnsembleMean => Template == 2 && Product.Byte(35) is 0 or 1;

    public override bool IsReanalysis => Identification.Byte(20) == ReanalysisStatus
        || (Identification.UInt16(6) == MarsLabels.Ecmwf
            && message.Local is { Length: >= 11 } local
            && new MarsLabels(local.UInt16(8), local.UInt16(10)).IsReanalysis);

    protected override int Centre => Identification.UInt16(6);

    protected override int GeneratingProcess => Product.Byte(14);

    protected override string? UnsupportedProduct => Template == 0 || IsControlRun || IsEnsembleMean
        ? null
        : $"product {TemplateNames.DescribeProduct(Template)}";

    protected override string RunTimeText =>
        $"{Identification.UInt16(13):0000}-{Identification.Byte(15):00}-{Identification.Byte(16):00}"
        + $"T{Identification.Byte(17):00}:{Identification.Byte(18):00}:{Identification.Byte(19):00}Z";

    /// <summary>By code table 4.4.</summary>
    protected override long LeadSeconds => Product.Int32(19) * (Product.Byte(18) switch
    {
        13 => 1,
        var unit => FindUnitSeconds(unit) ?? throw UnsupportedTimeUnit(unit),
    });

    protected override double HeightMetres => Product.Int32(25) / Math.Pow(10, Product.SignedByte(24));

    private GribSection Identification => message.Identification;

    private GribSection Product => message.Product;

    private int Template => Product.UInt16(8);

    private bool IsControlRun => Template == 1 && Product.Byte(36) == 0;

    public override IGrid ReadGrid() => Grib2Grids.Read(message.Grid);

    public override double[] Decode(int pointCount, int[] points) =>
        FieldDecoder.Decode(message.Representation, message.Bitmap, message.ReadData(), pointCount, points);
}
