namespace Windcast.Core.Wording;

internal static class Listing
{
    /// <summary>Lists names, shortened like "a, b and 3 more".</summary>
    public static string Format(IReadOnlyList<string> names, int maxShown) =>
        string.Join(", ", names.Take(maxShown)) + (names.Count > maxShown ? $" and {names.Count - maxShown} more" : "");
}
