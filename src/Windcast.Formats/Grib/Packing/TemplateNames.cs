namespace Windcast.Formats.Grib.Packing;

/// <summary>What people call the templates that are refused: code tables 3.1, 4.0 and 5.0.</summary>
internal static class TemplateNames
{
    public static string DescribeGrid(int template) => Label(3, template, template switch
    {
        1 => "rotated latitude-longitude",
        2 or 3 => "stretched latitude-longitude",
        4 or 5 => "variable-resolution latitude-longitude",
        10 => "Mercator",
        12 => "transverse Mercator",
        20 => "polar stereographic",
        31 => "Albers equal-area",
        >= 40 and <= 43 => "Gaussian",
        >= 50 and <= 53 => "spherical harmonics",
        90 => "space view",
        100 => "triangular, on an icosahedron",
        101 => "unstructured, such as ICON's triangular grid",
        140 => "Lambert azimuthal equal-area",
        150 => "HEALPix",
        _ => null,
    });

    /// <summary>By GRIB1's code table 6.</summary>
    public static string DescribeGrib1Grid(int type) => type switch
    {
        1 => "type 1 (Mercator)",
        4 => "type 4 (Gaussian, regular or reduced)",
        5 => "type 5 (polar stereographic)",
        10 => "type 10 (rotated latitude-longitude)",
        50 => "type 50 (spherical harmonics)",
        _ => $"type {type}",
    };

    public static string DescribeProduct(int template) => Label(4, template, template switch
    {
        1 => "a perturbed ensemble member",
        2 or 3 or 4 => "a statistic of an ensemble",
        5 or 9 => "a probability",
        6 or 10 => "a percentile",
        7 => "a forecast's error",
        8 or (>= 11 and <= 14) => "an average or extreme over time",
        15 => "a statistic over an area",
        60 or 61 => "a reforecast",
        _ => null,
    });

    public static string DescribePacking(int template) => Label(5, template, template switch
    {
        1 => "matrix",
        4 => "IEEE floating point",
        40 or 40000 => "JPEG 2000",
        41 or 40010 => "PNG",
        50 or 51 or 53 => "spectral",
        61 => "logarithmic",
        200 => "run length",
        50001 or 50002 => "ECMWF's second order",
        _ => null,
    });

    private static string Label(int section, int template, string? name) =>
        name is null ? $"template {section}.{template}" : $"template {section}.{template} ({name})";
}
