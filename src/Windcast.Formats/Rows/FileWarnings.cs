namespace Windcast.Formats.Rows;

/// <summary>One file's warnings. Each kind is reported once, with its first case and a count.</summary>
internal sealed class FileWarnings
{
    private const int MaxShown = 50;

    private readonly OrderedDictionary<string, (string First, int Count)> byKind = [];

    /// <summary>The zip entry that is being read, if any.</summary>
    public string? Entry { get; set; }

    public void Add(string text) => Add(text, () => text);

    public void Add(string kind, Func<string> describe) => byKind[kind] = byKind.TryGetValue(kind, out var known)
        ? (known.First, known.Count + 1)
        : (Entry is null ? describe() : $"{Entry}: {describe()}", 1);

    /// <summary>The first warning of this kind; null if there is none.</summary>
    public string? Find(string kind) => byKind.GetValueOrDefault(kind).First;

    public IReadOnlyList<string> ToList() =>
    [
        .. byKind.Values
            .Take(MaxShown)
            .Select(kind => kind.Count == 1 ? kind.First : $"{kind.First} ({kind.Count - 1:N0} more like it.)"),
        .. byKind.Count > MaxShown ? [$"{byKind.Count - MaxShown:N0} more warnings are not shown."] : Array.Empty<string>(),
    ];
}
