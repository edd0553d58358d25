using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.OpenMeteo;

/// <summary>Open-Meteo's sites as an ordinary table of weather: a farm, a time with its offset, and the wind.</summary>
internal sealed class OpenMeteoTable : Table
{
    private readonly IReadOnlyList<ReplyLocation> sites;
    private readonly List<string>[] farms;

    /// <param name="lineName">What the sites' rows are numbered by.</param>
    public OpenMeteoTable(InputFile file, IReadOnlyList<ReplyLocation> sites, Source source, FileWarnings warnings, string lineName)
        : base(file)
    {
        if (sites.Count is 0 or > Limits.Farms || sites.Any(site => !site.Header.SequenceEqual(sites[0].Header)))
        {
            throw file.Error($"it must hold 1 to {Limits.Farms:N0} sites, all with the same variables and units.");
        }

        this.sites = sites;
        LineName = lineName;
        farms = SiteMatcher.Match(sites, source);

        var strays = sites.Where((_, index) => farms[index].Count == 0).Select(site => site.Position).Distinct()
            .Except(sites.Where((_, index) => farms[index].Count > 0).Select(site => site.Position));

        foreach (var (latitude, longitude) in strays)
        {
            var found =
                $"the site at {latitude:0.###}, {longitude:0.###} has no farm of its own within {SiteMatcher.FarthestKm} km";

            if (farms.All(ids => ids.Count == 0))
            {
                throw file.Error(
                    $"{found}. Give the farm's latitude and longitude in farms.csv, or put its id in the file's name.");
            }

            warnings.Add("site", () => $"{found}, and is left out.");
        }
    }

    /// <summary>A variable with no unit is in km/h, Open-Meteo's default.</summary>
    public Layout Layout()
    {
        var header = new TextRow(0, ["farm", .. sites[0].Header]);
        var draft = new Draft(header, header);

        draft.Assign(0, new Column(Role.Farm));
        draft.Assign(1, new Column(Role.Time));

        foreach (var index in draft.Free().Where(index => ReplyLocation.IsWind(header[index])))
        {
            var column = NwpHeadings.WindOf(draft.Headings[index])!;
            draft.AssignWind(index, column.In(Cells.Units.Find("km/h")) ?? column);
        }

        return draft.Fault is null ? new Layout(header, 1, header.Cells.Length, draft.Columns) : throw File.Error(draft.Fault);
    }

    public override RowCursor Open() => new ListCursor(sites.SelectMany((site, index) => farms[index].SelectMany(farm =>
        site.Rows.Select(row => row with { Cells = [farm, WithOffset(row[0], site.UtcOffsetSeconds), .. row.Cells[1..]] }))));

    protected override string LineName { get; }

    /// <summary>Unix times are in UTC already.</summary>
    private static string WithOffset(string time, int seconds) => time.All(char.IsAsciiDigit)
        ? time
        : $"{time} {(seconds < 0 ? '-' : '+')}{Math.Abs(seconds / 3600):00}:{Math.Abs(seconds / 60 % 60):00}";
}
