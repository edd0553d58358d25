using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Windcast.Core.Time;
using Windcast.Formats.Tables;

namespace Windcast.Formats.History;

/// <summary>The file that gave one height of one run.</summary>
/// <param name="Leads">How many it gave.</param>
internal readonly record struct RunSource(Upload Upload, GribOrigin? Origin, int Leads)
{
    public bool IsOtherModel(RunSource other) =>
        Origin is not null && other.Origin is not null && Origin.Contradicts(other.Origin);
}

/// <summary>A warning for an upload. The path of a file within an archive or a workbook continues that of its upload.</summary>
internal sealed record UploadWarning(Upload Upload, string Text)
{
    public bool IsAbout(string path) => Upload.Path == path || Upload.Path.StartsWith($"{path}/", StringComparison.Ordinal);
}

/// <summary>
/// Tells files that correct a weather run from files of another provider, which would overwrite it. Files whose paths differ
/// only in numbers are one feed, and each pair of feeds gets one warning.
/// </summary>
internal sealed partial class RunClashes
{
    private readonly OrderedDictionary<(string? Provider, string Earlier, string Later), Clash> clashes = [];
    private readonly Dictionary<string, string> patterns = [];

    /// <summary>Notes that a later file changes most of what it shares with a run, or is from another GRIB model.</summary>
    public void Add(Channel channel, int runMinute, RunSource earlier, RunSource later)
    {
        var (first, second) = (earlier.Upload.Path, later.Upload.Path);
        var isOtherModel = earlier.IsOtherModel(later);

        if (!isOtherModel && (first == second || CorrectionWord().IsMatch(second) != CorrectionWord().IsMatch(first)))
        {
            return;
        }

        var key = (channel.Provider, Earlier: GetPattern(first), Later: GetPattern(second));

        if (!clashes.TryGetValue(key, out var clash))
        {
            clashes[key] = clash = new Clash(channel, runMinute, earlier, later);
        }

        // One whole run that comes again beside its first file is a correction. A feed may correct any number of its own.
        var isReplacement = earlier.Leads == later.Leads && GetFolder(key.Earlier) == GetFolder(key.Later);
        var isRepeated = key.Earlier != key.Later && runMinute != clash.RunMinute;

        clash.IsSuspect |= isOtherModel || !isReplacement || isRepeated;
    }

    /// <summary>Each is for the file that overwrites the other.</summary>
    public List<UploadWarning> ToWarnings() =>
        [.. clashes.Values.Where(one => one.IsSuspect).Select(one => new UploadWarning(one.Later.Upload, Describe(one)))];

    private static string GetFolder(string path) => path[..(path.LastIndexOf('/') + 1)];

    private static string ToJson(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    [GeneratedRegex("(?<![a-z])(correct|fix|revis|amend|updat)", RegexOptions.IgnoreCase)]
    private static partial Regex CorrectionWord();

    [GeneratedRegex("[0-9]([-_0-9T]*[0-9])?")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"\p{L}+(-\p{L}+)*")]
    private static partial Regex Word();

    private string GetPattern(string path) =>
        patterns.TryGetValue(path, out var pattern) ? pattern : patterns[path] = Numbers().Replace(path, "*");

    private string Describe(Clash clash)
    {
        var (first, second) = (clash.Earlier.Upload.Path, clash.Later.Upload.Path);
        var found = clash.Earlier.IsOtherModel(clash.Later)
            ? $"it is GRIB from {clash.Later.Origin}, and {first} is from {clash.Earlier.Origin}. They are read as one provider."
            : $"it gives other wind than {first} for {CellText.Quote(clash.Channel.Series)} in the run of "
                + $"{new Hour(clash.RunMinute / Sample.MinutesPerHour)}, and overwrites it where they overlap.";

        if (clash.Channel.Provider is { } provider)
        {
            return $"{found} Both count as {CellText.Quote(provider)}. If they are two providers, give each its own name, "
                + "under \"providers\" in region.json or in the column 'provider'.";
        }

        if (first == second)
        {
            return $"{found} Give each provider files of its own, and name them under \"providers\" in region.json.";
        }

        var entries = new[] { Suggest(first, second, "first"), Suggest(second, first, "second") }
            .OrderByDescending(entry => entry.Files.Length)
            .Select(entry => $"{ToJson(entry.Name)}: {{\"files\": {ToJson(entry.Files)}}}");

        return $"{found} If they are two providers, add to region.json: \"providers\": {{{string.Join(", ", entries)}}}";
    }

    /// <summary>A name and a glob for the files that are like <paramref name="path"/> and unlike the other.</summary>
    private (string Name, string Files) Suggest(string path, string other, string fallbackName)
    {
        var isOnePattern = GetPattern(path) == GetPattern(other);
        var parts = (isOnePattern ? path : GetPattern(path)).Split('/');
        var otherParts = (isOnePattern ? other : GetPattern(other)).Split('/');
        var index = Math.Min(parts.Length - 1, parts.Zip(otherParts).TakeWhile(pair => pair.First == pair.Second).Count());
        var otherWords = Word().Matches(other).Select(match => match.Value);
        var name = Word().Matches(parts[index].Split('.')[0]).Select(match => match.Value).Except(otherWords).FirstOrDefault();

        return (name ?? fallbackName, string.Join('/', index < parts.Length - 1 ? [.. parts[..(index + 1)], "**"] : parts));
    }

    private sealed record Clash(Channel Channel, int RunMinute, RunSource Earlier, RunSource Later)
    {
        public bool IsSuspect { get; set; }
    }
}
