using Windcast.Core.Regions;

namespace Windcast.Formats.Tests.Grib;

public enum MadePacking
{
    Simple,
    Complex,
    FirstDifferences,
    SecondDifferences,
    Ccsds,
}

/// <summary>A field for <see cref="GribEncoder"/>. By default, u at 10 m on 7 × 4 points of 1°, from 50°N 3°W.</summary>
internal sealed record MadeField
{
    public double South { get; init; } = 50;

    public double West { get; init; } = -3;

    public double Step { get; init; } = 1;

    public int Columns { get; init; } = 7;

    public int Rows { get; init; } = 4;

    /// <summary>Flag table 3.4.</summary>
    public int Scan { get; init; }

    /// <summary>By latitude and longitude; NaN is masked. Packed to a hundredth.</summary>
    public Func<double, double, double> Value { get; init; } = Saddle;

    public MadePacking Packing { get; init; }

    /// <summary>Whether masked points are coded inside complex packing, with no bitmap.</summary>
    public bool MarksMissing { get; init; }

    public bool ReusesBitmap { get; init; }

    public int Category { get; init; } = 2;

    public int Parameter { get; init; } = 2;

    public int Surface { get; init; } = 103;

    public (int Scale, int Value) Level { get; init; } = (0, 10);

    public (int Unit, int Count) Lead { get; init; } = (1, 6);

    public int ProductTemplate { get; init; }

    public int Member { get; init; }

    /// <summary>Code table 4.7, for product template 2: 0 is the mean and 4 the spread.</summary>
    public int Statistic { get; init; }

    /// <summary>Only the number changes, as with <see cref="PackingTemplate"/>.</summary>
    public int GridTemplate { get; init; }

    public int? PackingTemplate { get; init; }

    public bool IsComplex => Packing is not (MadePacking.Simple or MadePacking.Ccsds);

    /// <summary>Bilinear, so that interpolation gives it back exactly; and different under every flip of the grid.</summary>
    public static double Saddle(double latitude, double longitude) =>
        (2 * (latitude - 50)) - (0.7 * longitude) + (0.3 * (latitude - 50) * longitude);

    /// <summary>The northern row is masked, and one point more.</summary>
    public static double Coast(double latitude, double longitude) =>
        latitude == 53 || (latitude, longitude) == (51, 1) ? double.NaN : Saddle(latitude, longitude);

    public IEnumerable<Position> Points()
    {
        var columnsFirst = (Scan & 0x20) != 0;
        var (lines, length) = columnsFirst ? (Columns, Rows) : (Rows, Columns);

        for (var line = 0; line < lines; line++)
        {
            var along = Enumerable.Range(0, length);

            foreach (var place in (Scan & 0x10) != 0 && line % 2 == 1 ? along.Reverse() : along)
            {
                yield return columnsFirst ? At(place, line) : At(line, place);
            }
        }
    }

    /// <summary>Counted from the corner where the scan starts.</summary>
    public Position At(int row, int column) => new(
        South + (Step * ((Scan & 0x40) != 0 ? row : Rows - 1 - row)),
        West + (Step * ((Scan & 0x80) != 0 ? Columns - 1 - column : column)));
}
