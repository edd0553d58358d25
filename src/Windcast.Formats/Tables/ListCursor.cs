namespace Windcast.Formats.Tables;

/// <summary>A row that has been read into strings.</summary>
internal sealed record TextRow(int Line, string[] Cells)
{
    /// <summary>Empty past the row's end.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";
}

/// <summary>A cursor over rows that some other reader makes.</summary>
internal sealed class ListCursor(IEnumerable<TextRow> rows) : RowCursor
{
    private readonly IEnumerator<TextRow> current = rows.GetEnumerator();

    public override bool MoveNext()
    {
        if (!current.MoveNext())
        {
            return false;
        }

        Line = current.Current.Line;
        Count = current.Current.Cells.Length;
        IsComment = current.Current[0] is ['#', ' ', ..] or "#";
        return true;
    }

    public override void Dispose() => current.Dispose();

    protected override ReadOnlySpan<char> Cell(int column) => current.Current.Cells[column];
}
