using Windcast.Core.Regions;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Layouts;

/// <summary>
/// Recognises ENTSO-E's Actual Generation per Production Type: with a column for each type, as the Transparency Platform
/// first exported it, or a row for each, as its newer site and its file library do. Onshore plus offshore is the total.
/// </summary>
internal static class EntsoeHeadings
{
    public static bool IsWind(ReadOnlySpan<char> technology) =>
        technology.Equals("Wind Onshore", StringComparison.OrdinalIgnoreCase) || IsOffshore(technology);

    public static bool IsOffshore(ReadOnlySpan<char> technology) =>
        technology.Equals("Wind Offshore", StringComparison.OrdinalIgnoreCase);

    /// <returns>Whether it is such a file. Its stamps mark the start, and those of the file library are in UTC.</returns>
    public static bool Recognise(Draft draft, Source source)
    {
        var keys = draft.Headings.Select(heading => heading.Key).ToHashSet();
        var isLong = keys.Contains("productiontype");
        var powers = draft.Free().FindAll(index => isLong
            ? draft.Headings[index].Key is "generation" or "actualgeneration" or "actualgenerationoutput" or "actualaggregated"
            : draft.Headings[index].Key.Replace("actualaggregated", "") is "windonshore" or "windoffshore");

        if (powers.Count == 0
            || !(keys.Contains("mtu") || keys.Contains("resolutioncode"))
            || draft.Columns.Any(column => column.IsPower))
        {
            return false;
        }

        foreach (var index in powers)
        {
            draft.Assign(index, Column.OfPower(Units.Megawatt) with { Series = source.Series ?? SeriesId.Total.Name });
        }

        draft.AssignByKey(Role.Technology, "productiontype");
        draft.AssignByKey(Role.Duration, "resolutioncode");
        draft.AssignByKey(Role.Area, "area", "areacode");
        draft.AssignFirst(
            draft.Free().Where(index => draft.Headings[index].Key is "mtu" or "datetime"),
            new Column(Role.Time) { DateOrder = DateOrder.DayFirst });
        draft.Stamps = Stamps.Start;
        draft.Zone = draft.Has(Role.Duration) ? NodaTime.DateTimeZone.Utc : null;
        return true;
    }
}
