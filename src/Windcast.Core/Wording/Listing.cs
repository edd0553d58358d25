namespace Windcast.Core.Wording;

internal static class Listing
{
    /// <summary>Such as "a, b and 3 more".</summary>
    public static string Format(IReadOnlyList<string> names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");
}
