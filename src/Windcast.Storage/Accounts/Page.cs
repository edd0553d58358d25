namespace Windcast.Storage.Accounts;

/// <summary>Part of a list.</summary>
/// <param name="Next">The cursor of the next page; null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next)
{
    public Page<TOther> Select<TOther>(Func<T, TOther> map) => new([.. Items.Select(map)], Next);
}

/// <param name="Cursor">From the page before; null for the first.</param>
internal readonly record struct PageRequest(int Limit, string? Cursor = null);
