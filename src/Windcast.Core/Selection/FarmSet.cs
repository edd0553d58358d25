namespace Windcast.Core.Selection;

/// <summary>Some of a problem's candidates. Sets of one size compare by farm order, which breaks every tie.</summary>
/// <param name="Columns">Ascending.</param>
internal sealed record FarmSet(int[] Columns) : IComparable<FarmSet>
{
    public static FarmSet FromColumns(IEnumerable<int> columns) => new([.. columns.Order()]);

    public int CompareTo(FarmSet? other) => Columns.AsSpan().SequenceCompareTo(other?.Columns);

    public bool Equals(FarmSet? other) => CompareTo(other) == 0;

    public override int GetHashCode() => Columns.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join('-', Columns);
}
