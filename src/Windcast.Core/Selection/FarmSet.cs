namespace Windcast.Core.Selection;

/// <summary>A set of candidate farms. Sets of one size are ordered by their farms' order, which breaks ties in score.</summary>
/// <param name="Columns">The farms' indexes among the problem's candidates, ascending.</param>
internal sealed record FarmSet(int[] Columns) : IComparable<FarmSet>
{
    public static FarmSet FromColumns(IEnumerable<int> columns) => new([.. columns.Order()]);

    public FarmSet Without(int column) => new([.. Columns.Where(other => other != column)]);

    public int CompareTo(FarmSet? other) => Columns.AsSpan().SequenceCompareTo(other?.Columns);

    public bool Equals(FarmSet? other) => CompareTo(other) == 0;

    public override int GetHashCode() => Columns.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join('-', Columns);
}
