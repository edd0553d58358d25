using NodaTime;
using Windcast.Core.Regions;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>Where a table's data starts, and what its columns hold.</summary>
/// <param name="Header">With no cells if the table has none.</param>
/// <param name="FirstLine">The data starts at this line or after it.</param>
/// <param name="Width">How many cells a row has.</param>
internal sealed record Layout(TextRow Header, int FirstLine, int Width, IReadOnlyList<Column> Columns)
{
    /// <summary>What the header says of the stamps, if anything.</summary>
    public Stamps? Stamps { get; init; }

    /// <summary>The zone of this kind of file, if it has one.</summary>
    public DateTimeZone? Zone { get; init; }

    /// <summary>What the reader assumed or left out, for the file's warnings.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>The known download that the header belongs to, if any.</summary>
    public Publisher? Publisher { get; init; }

    /// <summary>As yyyy-MM-dd, where the rows have only times of day and the title has the date.</summary>
    public string? Date { get; init; }

    /// <summary>
    /// Where a row holds a whole day, its columns of values. Each is read as a row of its own, with two more columns after
    /// <see cref="Width"/>: the slot's label and its value.
    /// </summary>
    public IReadOnlyList<DaySlot> Slots { get; init; } = [];

    public Column[] All(Role role) => [.. Columns.Where(column => column.Role == role)];

    public Column? First(Role role) => Columns.FirstOrDefault(column => column.Role == role);

    /// <summary>The zone that a column's header names, as in "MTU (UTC)".</summary>
    public DateTimeZone? FindZone(IEnumerable<Column> columns) =>
        columns.Select(column => Heading.Parse(Header[column.Index]).Zone).FirstOrDefault(zone => zone is not null) ?? Zone;
}
