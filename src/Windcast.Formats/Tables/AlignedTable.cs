namespace Windcast.Formats.Tables;

/// <summary>
/// Text whose columns are lined up with one or more tabs each. Its empty cells are only padding, and are dropped.
/// </summary>
internal sealed class AlignedTable(Table padded) : Table(padded.File)
{
    public override bool AllowsDecimalComma => true;

    public override bool KeepsEmptyCells => false;

    protected override string LineName => "line";

    public override RowCursor Open() => new ListCursor(Rows());

    private IEnumerable<TextRow> Rows()
    {
        using var cursor = padded.Open();

        while (cursor.MoveNext())
        {
            yield return new TextRow(cursor.Line, Array.FindAll(cursor.Cells(), cell => cell != ""));
        }
    }
}
