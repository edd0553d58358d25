using System.Text.Json;
using Windcast.Core.Regions;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Layouts;

/// <summary>
/// A known kind of download, which is recognised by its header. publishers.json lists them and explains the keys.
/// </summary>
internal sealed class Publisher
{
    private static readonly Lazy<Publisher[]> Known = new(Load);

    private readonly HeaderKey[] required;
    private readonly HeaderKey[] excluded;
    private readonly ColumnMapping[] columns;
    private readonly string? farm;
    private readonly string? timeZone;
    private readonly Stamps stamps;
    private readonly bool hasHeader;

    private Publisher(JsonElement entry)
    {
        string? Text(string key) => entry.TryGetProperty(key, out var value) ? value.GetString() : null;

        HeaderKey[] Keys(string key) =>
            entry.TryGetProperty(key, out var list)
                ? [.. list.EnumerateArray().Select(item => new HeaderKey(item.GetString()!))]
                : [];

        Name = Text("name")!;
        LastRow = Text("lastRow");
        required = Keys("headers");
        excluded = Keys("unless");
        farm = Text("farm");
        timeZone = Text("timeZone");
        stamps = Text("stamps") == "start" ? Stamps.Start : Stamps.End;
        hasHeader = !entry.TryGetProperty("hasHeader", out var flag) || flag.GetBoolean();
        columns = [.. entry.GetProperty("columns").EnumerateObject().Select(ParseMapping)];
    }

    public static IReadOnlyList<Publisher> All => Known.Value;

    public string Name { get; }

    /// <summary>Text in the row that closes each whole file; null if the publisher writes none.</summary>
    public string? LastRow { get; }

    /// <param name="row">The header, or the first row of a file that has none.</param>
    public static Publisher? Find(Heading[] row, bool isHeader, string path)
    {
        Heading[] withName = [.. row, Heading.Parse(Path.GetFileName(path))];

        return All.FirstOrDefault(publisher =>
            publisher.hasHeader == isHeader
            && publisher.required.All(key => key.Find(row).Count > 0)
            && !publisher.excluded.Any(key => key.Find(withName).Count > 0));
    }

    /// <summary>Gives roles to the columns that the file's own <c>sources</c> entry has left free.</summary>
    public void Apply(Draft draft, Source source, string? sheet)
    {
        var mapped = draft.Columns.Select(column => column.Role)
            .Where(role => role is not (Role.Filter or Role.Value))
            .ToHashSet();

        if (source.Series is not null)
        {
            mapped.Add(Role.Farm);
        }

        foreach (var (key, column) in columns.Where(mapping => !mapping.Column.IsPower && !mapped.Contains(mapping.Column.Role)))
        {
            // Of several columns that could name the farm, the one that farms.csv uses is taken.
            foreach (var index in key.Find(draft.Headings).OrderByDescending(index => draft.NamesFarms(index, source)).Take(1))
            {
                var isFarm = column.Role == Role.Area && (farm ?? source.Series) is null && draft.NamesFarms(index, source);
                draft.Assign(index, isFarm ? new Column(Role.Farm) : column);
            }
        }

        AssignPower(draft, source, sheet);
        draft.Publisher = this;
        draft.Stamps = stamps;
        draft.Zone = timeZone is null ? null : ZoneNames.Find(timeZone);
    }

    private static Publisher[] Load()
    {
        using var stream = typeof(Publisher).Assembly.GetManifestResourceStream("publishers.json")!;
        using var document = JsonDocument.Parse(stream, new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip });

        return [.. document.RootElement.EnumerateArray().Select(entry => new Publisher(entry))];
    }

    /// <summary>
    /// A file may have been saved again in another language, so its decimal mark and date order are only defaults.
    /// </summary>
    private static ColumnMapping ParseMapping(JsonProperty property)
    {
        var column = Column.Parse(property.Value.GetString()!)
            ?? throw new InvalidOperationException($"publishers.json maps '{property.Name}' to an unknown role.");

        var usual = column with { UsualDecimalMark = column.DecimalMark, UsualDateOrder = column.DateOrder };
        return new ColumnMapping(new HeaderKey(property.Name), usual with { DecimalMark = null, DateOrder = null });
    }

    private void AssignPower(Draft draft, Source source, string? sheet)
    {
        var found = columns.Where(mapping => mapping.Column.IsPower)
            .SelectMany(mapping => mapping.Key.Find(draft.Headings).Select(index => (Index: index, mapping.Column)))
            .ToList();

        // farms.csv may list the columns themselves, such as Wind Onshore and Wind Offshore, as farms.
        string? FarmInHeader(int index) => (farm ?? source.Series) is null ? source.Find(draft.Headings[index].Name) : null;

        var areFarms = found.Exists(power => FarmInHeader(power.Index) is not null);
        var series = draft.Has(Role.Farm)
            ? null
            : source.Series ?? farm ?? source.ImpliedSeries(sheet, isPower: true) ?? SeriesId.Total.Name;

        foreach (var (index, column) in found.Where(power => !areFarms || FarmInHeader(power.Index) is not null))
        {
            var unit = draft.Headings[index].Unit is { IsPower: true } named ? named : column.Unit;
            draft.Assign(index, column with { Quantity = unit.Quantity, Unit = unit, Series = FarmInHeader(index) ?? series });
        }
    }
}
