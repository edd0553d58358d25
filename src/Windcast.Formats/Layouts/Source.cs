using Microsoft.Extensions.FileSystemGlobbing;
using NodaTime;
using Windcast.Core.Regions;
using Windcast.Core.Wording;
using Windcast.Formats.Cells;
using Windcast.Formats.Inputs;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>What the region's definition says about one file: its first matching <c>sources</c> entry, and the farms.</summary>
internal sealed class Source
{
    private readonly InputFile file;
    private readonly RegionDefinition definition;
    private readonly SourceSettings? entry;

    public Source(InputFile file, RegionDefinition definition)
    {
        this.file = file;
        this.definition = definition;

        // A feed's files say all about themselves, and an entry meant for the user's own files would misread them.
        entry = RegionPaths.IsFromFeed(file.Path)
            ? null
            : definition.Settings.Sources.FirstOrDefault(source => Matches(source.Files));
        Provider = definition.Settings.Providers?.FirstOrDefault(one => one.Value.Files is { } glob && Matches(glob)).Key;
        Columns = [.. entry?.Columns?.Select(pair => ParseMapping(pair.Key, pair.Value)) ?? []];
    }

    /// <summary>Null if no entry matches the file.</summary>
    public SourceSettings? Entry => entry;

    /// <summary>The first entry under <c>providers</c> that matches the file; null if none does.</summary>
    public string? Provider { get; }

    public IReadOnlyList<ColumnMapping> Columns { get; }

    public IReadOnlyList<Farm> Farms => definition.Farms;

    /// <summary>The entry's own <c>farm</c>.</summary>
    public string? Series => entry?.Farm is { } id ? Require(id) : null;

    /// <summary>Whether an entry's <c>files</c> matches any of the paths.</summary>
    public static bool GlobMatches(string glob, params string[] paths)
    {
        var matcher = new Matcher(StringComparison.OrdinalIgnoreCase);
        var pattern = Accents.Decompose(glob).Replace('\\', '/');

        matcher.AddInclude(pattern.Contains('/') ? pattern : $"**/{pattern}");

        // The matcher throws on a NUL, which a damaged zip can have in a name.
        return paths.Any(path => matcher.Match("/region", Accents.Decompose(path).Replace('\0', ' ')).HasMatches);
    }

    /// <summary>The entry outranks what the header says, and the header outranks the region's setting.</summary>
    public DateTimeZone Zone(DateTimeZone? ofHeader) =>
        entry?.TimeZone is { } name ? ZoneNamed(name) : ofHeader ?? ZoneNamed(definition.Settings.TimeZone);

    /// <inheritdoc cref="Zone"/>
    public Stamps Stamps(Stamps? ofHeader) => entry?.Stamps ?? ofHeader ?? definition.Settings.Stamps;

    /// <summary>A farm's id as farms.csv spells it, or <c>total</c>; null if it is neither.</summary>
    public string? Find(string id) =>
        Farm.IdComparer.Equals(id, SeriesId.Total.Name) ? SeriesId.Total.Name : definition.FindFarm(id)?.Id;

    /// <summary>As <see cref="Find"/>, for an id in region.json. An unknown id refuses the file.</summary>
    public string Require(string id) =>
        Find(id.Trim()) ?? throw file.Error($"its sources entry names the farm {CellText.Quote(id)}, but {KnownFarms()}.");

    public string KnownFarms() => $"farms.csv lists {CellText.List(Farms.Select(farm => farm.Id))}";

    /// <summary>The most that a series could ever produce, in MW.</summary>
    public double PeakCapacityMw(string series) =>
        definition.FindFarm(series)?.PeakCapacityMw ?? (definition.UnmeteredMw + Farms.Sum(farm => farm.PeakCapacityMw));

    /// <summary>
    /// The series of a table with no farm column: the entry's farm, one that its sheet or path names, or the only farm.
    /// </summary>
    public string? ImpliedSeries(string? sheet, bool isPower) => Series
        ?? NamedSeries(sheet)
        ?? (Farms is [var only] && !(isPower && definition.UnmeteredMw > 0) ? only.Id : null);

    /// <summary>The farm whose id stands in the sheet's name, or else in the nearest part of the path.</summary>
    public string? NamedSeries(string? sheet = null) => file.FullPath.Split('/')
        .Skip(RegionPaths.GetKind(file.Path) == FileKind.Rival ? 2 : 1)
        .Append(sheet ?? "")
        .Reverse()
        .Select(NamedIn)
        .FirstOrDefault(id => id is not null);

    /// <summary>
    /// The id must be set off from the text around it. A bare number could be part of a date, so it must be all the name.
    /// </summary>
    private static bool Mentions(string name, string id)
    {
        if (!id.Any(char.IsLetter))
        {
            return name.Split('.')[0] == id;
        }

        return Enumerable.Range(0, Math.Max(0, name.Length - id.Length + 1)).Any(start =>
            name.AsSpan(start).StartsWith(id, StringComparison.OrdinalIgnoreCase)
            && (start == 0 || !char.IsLetterOrDigit(name[start - 1]))
            && (start + id.Length == name.Length || !char.IsLetterOrDigit(name[start + id.Length])));
    }

    /// <summary>If the name holds both north-2 and north, the longer id wins. Null if it holds two unrelated ids.</summary>
    private string? NamedIn(string name)
    {
        var ids = Farms.Select(farm => farm.Id).Append(SeriesId.Total.Name)
            .Where(id => Mentions(Accents.Decompose(name), Accents.Decompose(id)))
            .ToList();
        return ids.Find(longest => ids.TrueForAll(id => longest.Contains(id, StringComparison.OrdinalIgnoreCase)));
    }

    private ColumnMapping ParseMapping(string key, string setting) => new(
        new HeaderKey(key.Trim()),
        Column.Parse(setting) ?? throw file.Error($"region.json maps {CellText.Quote(key)} to an unknown role."));

    private DateTimeZone ZoneNamed(string name) =>
        ZoneNames.Find(name) ?? throw file.Error($"{CellText.Quote(name)} is not a time zone.");

    /// <summary>A packed file also matches by the path that it would have if it were unpacked in place.</summary>
    private bool Matches(string glob)
    {
        var unpacked = file.Entry is null
            ? file.Path
            : $"{file.Path[..(file.Path.LastIndexOf('/') + 1)]}{file.Entry.Split('/')[^1]}";
        var bare = Path.GetExtension(unpacked).ToLowerInvariant() is ".gz" or ".bz2"
            ? Path.ChangeExtension(unpacked, null)
            : unpacked;

        return GlobMatches(glob, file.Path, file.FullPath, unpacked, bare);
    }
}
