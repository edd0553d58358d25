using System.Globalization;
using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Advice;

/// <summary>What one column's header says, and what its cells hold.</summary>
internal sealed class ColumnProfile(int index, Heading heading)
{
    /// <summary>A column with more different texts than this is not one of farms or of fuels.</summary>
    private const int MaxTexts = 1000;

    private const int MaxRows = 200_000;

    private readonly HashSet<string> texts = new(StringComparer.OrdinalIgnoreCase);
    private int numberCount;
    private int textCount;

    public int Index => index;

    public Heading Heading => heading;

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether it holds numbers that vary. A constant, such as the id of a data set, is not a measurement.</summary>
    public bool IsMeasured => numberCount > textCount && Max > Min;

    /// <summary>Its different texts, if it holds mostly text and not times.</summary>
    public IReadOnlyCollection<string> Texts => textCount > numberCount && texts.Count < MaxTexts ? texts : [];

    /// <summary>The unit in its header, or the unit that is all of its header.</summary>
    public Unit? Unit => heading.Unit ?? (heading.Text.Length is 2 or 3 ? Units.Find(heading.Text) : null);

    public static List<ColumnProfile> Read(Table table, TextRow header, int firstLine)
    {
        List<ColumnProfile> columns = [.. header.Cells.Select((cell, at) => new ColumnProfile(at, Heading.Parse(cell)))];
        using var cursor = table.Open();

        for (var count = 0; count < MaxRows && cursor.MoveNext(); count++)
        {
            if (cursor.Line >= firstLine && !cursor.IsComment && !cursor.IsBlankFrom(1))
            {
                columns.ForEach(column => column.Add(cursor[column.Index], table.AllowsDecimalComma));
            }
        }

        return columns;
    }

    /// <summary>Such as: 'Wind' (0 to 530.2).</summary>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"{(heading.Text == "" ? $"column {index + 1}" : CellText.Quote(heading.Text))} ({Min:0.###} to {Max:0.###})");

    private void Add(ReadOnlySpan<char> cell, bool prefersComma)
    {
        var (first, second) = prefersComma && cell.Contains(',')
            ? (DecimalMark.Comma, DecimalMark.Point)
            : (DecimalMark.Point, DecimalMark.Comma);

        if (NumberText.TryParse(cell, first, out var value) || NumberText.TryParse(cell, second, out value))
        {
            numberCount++;

            if (!Drops.Plausibility.IsMarker(value))
            {
                (Min, Max) = (Math.Min(Min, value), Math.Max(Max, value));
            }
        }
        else if (!NumberText.IsGap(cell))
        {
            textCount++;

            if (texts.Count < MaxTexts && !TimeText.IsTime(cell))
            {
                texts.Add(cell.ToString());
            }
        }
    }
}
