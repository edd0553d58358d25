using Windcast.Core.Regions;
using Windcast.Formats.Grib.Packing;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>Reads section 2 of GRIB1: latitude–longitude and Lambert grids.</summary>
internal static class Grib1Grids
{
    private const int LatLon = 0;
    private const int Lambert = 3;
    private const int Missing = ushort.MaxValue;

    // Code table 7.
    private const int HasIncrementsFlag = 0x80;
    private const int OblateEarthFlag = 0x40;

    public static IGrid Read(GribSection section)
    {
        var type = section.Byte(6);

        if (type is not (LatLon or Lambert))
        {
            throw GribField.UnsupportedGrid($"the GRIB1 grid {TemplateNames.DescribeGrib1Grid(type)}");
        }

        var (columns, rows) = ((uint)section.UInt16(7), (uint)section.UInt16(9));

        if (columns == Missing || rows == Missing)
        {
            throw GribField.UnsupportedGrid("a reduced grid, whose rows differ in length,");
        }

        // GRIB1 defines only the first three flags of the scan order.
        var scan = GridScan.Create(columns, rows, columns * rows, (ScanOrder)(section.Byte(28) & 0xE0));
        var flags = section.Byte(17);

        double Angle(int octet) => section.Int24(octet) / 1e3;

        Position Corner(int octet) => new(Angle(octet), Angle(octet + 3));

        double? Increment(int octet) =>
            (flags & HasIncrementsFlag) == 0 || section.UInt16(octet) is 0 or Missing ? null : section.UInt16(octet) / 1e3;

        if (type == LatLon)
        {
            return LatLonGrid.FromCorners(scan, Corner(11), Corner(18), Increment(26), Increment(24));
        }

        var earth = (flags & OblateEarthFlag) == 0 ? EarthShape.FromRadius(6_367_470) : new EarthShape(6_378_160, 6_356_775);
        var projection = new LambertProjection(earth, Angle(18), Angle(29), Angle(32));

        return new LambertGrid(scan, projection, Corner(11), section.UInt24(21), section.UInt24(24))
        {
            HasGridRelativeWind = (flags & GribField.GridRelativeFlag) != 0,
        };
    }
}
