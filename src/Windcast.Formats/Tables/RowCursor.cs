namespace Windcast.Formats.Tables;

/// <summary>Goes through a table's rows.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>Where the row stands in its file, from 1.</summary>
    public int Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>Whether it starts with an unquoted <c>#</c>.</summary>
    public bool IsComment { get; protected set; }

    /// <summary>Whether the file ends in this row, with no line end. It is known only for text.</summary>
    public virtual bool IsUnfinished => false;

    /// <summary>Without padding; empty past the row's end. It is valid until the next row.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? CellText.Trim(Cell(column)) : [];

    public abstract bool MoveNext();

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    public bool IsBlankFrom(int column)
    {
        while (column < Count && this[column].IsEmpty)
        {
            column++;
        }

        return column >= Count;
    }

    public abstract void Dispose();

    protected abstract ReadOnlySpan<char> Cell(int column);
}
