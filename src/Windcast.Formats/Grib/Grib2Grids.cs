using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Grib.Packing;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>Reads section 3 of GRIB2: grid definition templates 3.0 and 3.30.</summary>
internal static class Grib2Grids
{
    private const int LatLon = 0;
    private const int Lambert = 30;
    private const uint Missing = uint.MaxValue;
    private const double Microdegree = 1e-6;

    public static IGrid Read(GribSection section)
    {
        var template = section.UInt16(13);

        if (section.Byte(6) != 0)
        {
            throw GribField.UnsupportedGrid("a grid that the centre has predefined");
        }

        if (template is not (LatLon or Lambert))
        {
            throw GribField.UnsupportedGrid($"grid {TemplateNames.DescribeGrid(template)}");
        }

        if (section.Byte(11) != 0)
        {
            throw GribField.UnsupportedGrid("a reduced grid, whose rows differ in length,");
        }

        var order = (ScanOrder)section.Byte(template == LatLon ? 72 : 65);

        if ((order & ScanOrder.Staggered) != 0)
        {
            throw GribField.UnsupportedGrid("a staggered grid");
        }

        var scan = GridScan.Create(section.UInt32(31), section.UInt32(35), section.UInt32(7), order);
        return template == LatLon ? ReadLatLon(section, scan) : ReadLambert(section, scan);
    }

    private static LatLonGrid ReadLatLon(GribSection section, GridScan scan)
    {
        var unit = section.UInt32(39) is 0 or Missing || section.UInt32(43) is 0 or Missing
            ? Microdegree
            : (double)section.UInt32(39) / section.UInt32(43);

        Position Corner(int octet) => new(section.Int32(octet) * unit, section.Int32(octet + 4) * unit);

        double? Increment(int octet, int flag) =>
            (section.Byte(55) & flag) == 0 || section.UInt32(octet) is 0 or Missing ? null : section.UInt32(octet) * unit;

        return LatLonGrid.FromCorners(scan, Corner(47), Corner(56), Increment(68, 0x10), Increment(64, 0x20));
    }

    private static LambertGrid ReadLambert(GribSection section, GridScan scan)
    {
        double Angle(int octet) => section.Int32(octet) * Microdegree;

        var projection = new LambertProjection(ReadEarth(section), Angle(52), Angle(66), Angle(70));

        return new LambertGrid(scan, projection, new(Angle(39), Angle(43)), section.UInt32(56) / 1e3, section.UInt32(60) / 1e3)
        {
            HasGridRelativeWind = (section.Byte(47) & GribField.GridRelativeFlag) != 0,
        };
    }

    /// <summary>By code table 3.2.</summary>
    private static EarthShape ReadEarth(GribSection section)
    {
        double Length(int octet) => section.UInt32(octet + 1) / Math.Pow(10, section.SignedByte(octet));

        var earth = section.Byte(15) switch
        {
            0 => EarthShape.FromRadius(6_367_470),
            1 => EarthShape.FromRadius(Length(16)),
            2 => new EarthShape(6_378_160, 6_356_775),
            3 => new EarthShape(1000 * Length(21), 1000 * Length(26)),
            4 or 5 or 10 => new EarthShape(6_378_137, 6_356_752.314),
            6 => EarthShape.FromRadius(6_371_229),
            7 => new EarthShape(Length(21), Length(26)),
            8 => EarthShape.FromRadius(6_371_200),
            9 => new EarthShape(6_377_563.396, 6_356_256.909),
            var shape => throw new DataException($"the shape of the Earth {shape} (code table 3.2) is not supported."),
        };

        return earth is { Equatorial: > 6.3e6 and < 6.4e6, Polar: > 6.3e6 and < 6.4e6 }
            ? earth
            : throw new DataException($"the Earth's radius is given as {earth.Equatorial:N0} m. It is damaged.");
    }
}
