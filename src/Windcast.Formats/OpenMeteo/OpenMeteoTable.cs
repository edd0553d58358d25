using Windcast.Core.Time;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Spatial;
using Windcast.Formats.Tables;

namespace Windcast.Formats.OpenMeteo;

/// <summary>Open-Meteo's sites as an ordinary table of weather: a farm, a time with its offset, and the wind.</summary>
internal sealed class OpenMeteoTable : Table
{
    private readonly IReadOnlyList<ReplyLocation> sites;
    private readonly List<string>[] farms;
    private readonly Layout layout;

    /// <param name="lineName">What the sites' rows are numbered by.</param>
    public OpenMeteoTable(
        InputFile file, IReadOnlyList<ReplyLocation> sites, Source source, FileWarnings warnings, string lineName)
        : base(file)
    {
        if (sites.Count is 0 or > Limits.Farms)
        {
            throw file.Error($"it must hold 1 to {Limits.Farms:N0} sites.");
        }

        this.sites = sites;
        LineName = lineName;
        layout = ReplyColumns.Choose(file, sites, source, warnings);
        farms = SiteMatcher.Match([.. sites.Select(site => site.Position)], source);

        ReportSitesWithoutFarms(warnings);
        WarnOfSplicedRuns(warnings);
    }

    protected override string LineName { get; }

    public Layout Layout() => layout;

    public override RowCursor Open() => new ListCursor(
        from site in sites.Index()
        from farm in farms[site.Index]
        from row in site.Item.ListRowsWithOffsets()
        select row with { Cells = [farm, .. row.Cells] });

    private void ReportSitesWithoutFarms(FileWarnings warnings)
    {
        var matched = sites.Where((_, index) => farms[index].Count > 0).Select(site => site.Position).ToList();

        foreach (var (latitude, longitude) in sites.Select(site => site.Position).Except(matched))
        {
            var found =
                $"the site at {latitude:0.###}, {longitude:0.###} has no farm of its own within {SiteMatcher.MaxDistanceKm} km";

            if (matched.Count == 0)
            {
                throw File.Error(
                    $"{found}. Give the farm's latitude and longitude in farms.csv, or put its id in the file's name.");
            }

            warnings.Add("site", () => $"{found}, and is left out.");
        }
    }

    /// <summary>A reply does not say which API gave it, so only its length can tell: no run is longer than 16 days.</summary>
    private void WarnOfSplicedRuns(FileWarnings warnings)
    {
        if (sites[0].SpanHours is > Limits.LeadHours and var hours)
        {
            warnings.Add(
                $"it spans {hours / Hour.PerDay:0} days, more than any one run. Open-Meteo's Historical Forecast and past days "
                + "are spliced from the first hours of many runs, and its archive is a reanalysis. Neither is a forecast. "
                + NotAForecast.Advice);
        }
    }
}
