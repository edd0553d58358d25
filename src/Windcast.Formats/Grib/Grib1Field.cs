using Windcast.Formats.Grib.Packing;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>The one field of a GRIB1 message, by the WMO's table of parameters or by ECMWF's.</summary>
internal sealed class Grib1Field(Grib1Message message) : GribField
{
    private const int FirstLocalTable = 128;
    private const int HeightAboveGround = 105;

    // Code table 5.
    private const int Forecast = 0;
    private const int Analysis = 1;
    private const int LongForecast = 10;

    public override WindComponent? Component => Parameter?.Component;

    public override bool IsAtOtherLevel => Parameter?.Height is null && Product.Byte(10) != HeightAboveGround;

    public override bool IsEnsembleMean => Labels is { IsEnsembleMean: true };

    public override bool IsReanalysis => Labels is { IsReanalysis: true };

    protected override int Centre => Product.Byte(5);

    protected override int GeneratingProcess => Product.Byte(6);

    protected override string? UnsupportedProduct => Labels switch
    {
        _ when Product.Byte(21) is not (Forecast or Analysis or LongForecast) => "an average or extreme over time",
        null or { IsEnsembleMean: true } => null,
        { IsSingleState: false } labels => $"a statistic such as an ensemble's spread (MARS type {labels.Type})",
        { IsPerturbed: true } => "a perturbed ensemble member",
        _ => Member == 0 ? null : "a perturbed ensemble member",
    };

    protected override string RunTimeText =>
        $"{(100 * (Product.Byte(25) - 1)) + Product.Byte(13):0000}-{Product.Byte(14):00}-{Product.Byte(15):00}"
        + $"T{Product.Byte(16):00}:{Product.Byte(17):00}:00Z";

    /// <summary>By code table 4.</summary>
    protected override long LeadSeconds => Steps * (Product.Byte(18) switch
    {
        13 => 15 * 60,
        14 => 30 * 60,
        254 => 1,
        var unit => FindUnitSeconds(unit) ?? throw UnsupportedTimeUnit(unit),
    });

    protected override double HeightMetres => Parameter?.Height ?? Product.UInt16(11);

    private GribSection Product => message.Product;

    /// <summary>Other centres use ECMWF's tables by naming it as their sub-centre.</summary>
    private bool IsFromEcmwf => Product.Byte(5) == MarsLabels.Ecmwf || Product.Byte(26) == MarsLabels.Ecmwf;

    private MarsLabels? Labels =>
        IsFromEcmwf && Product.Length >= 51 ? new MarsLabels(Product.Byte(42), Product.Byte(43)) : null;

    /// <summary>Its place depends on the number of ECMWF's local definition.</summary>
    private int Member => Product.Byte(41) switch
    {
        1 or 26 or 30 or 36 => Product.Byte(50),
        15 or 16 => Product.UInt16(50),
        _ => 0,
    };

    private int Steps => Product.Byte(21) switch
    {
        Analysis => 0,
        LongForecast => Product.UInt16(19),
        _ => Product.Byte(19),
    };

    /// <summary>ECMWF files wind near the ground under the level "surface", and the parameter gives its height.</summary>
    private (WindComponent Component, int? Height)? Parameter => (Table: Product.Byte(4), Number: Product.Byte(9)) switch
    {
        ( < FirstLocalTable, 31) => (WindComponent.Direction, null),
        ( < FirstLocalTable, 32) => (WindComponent.Speed, null),
        ( < FirstLocalTable, 33) => (WindComponent.U, null),
        ( < FirstLocalTable, 34) => (WindComponent.V, null),
        _ when !IsFromEcmwf => null,
        (128, 10) => (WindComponent.Speed, null),
        (128, 131) => (WindComponent.U, null),
        (128, 132) => (WindComponent.V, null),
        (128, 165) => (WindComponent.U, 10),
        (128, 166) => (WindComponent.V, 10),
        (128, 207) => (WindComponent.Speed, 10),
        (228, 239) => (WindComponent.U, 200),
        (228, 240) => (WindComponent.V, 200),
        (228, 241) => (WindComponent.Speed, 200),
        (228, 246) => (WindComponent.U, 100),
        (228, 247) => (WindComponent.V, 100),
        (228, 249) => (WindComponent.Speed, 100),
        _ => null,
    };

    public override IGrid ReadGrid() =>
        Grib1Grids.Read(message.Grid ?? throw UnsupportedGrid("a grid that the centre has predefined"));

    public override double[] Decode(int pointCount, int[] points) =>
        Grib1Packing.Decode(message.DataHead, Product.Int16(27), message.Bitmap, message.ReadData(), pointCount, points);
}
