using Windcast.Core.Regions;

namespace Windcast.Core;

/// <summary>Checks the notices that callers of the library give, and copies them into the type that the models use.</summary>
internal static class UserNotices
{
    /// <exception cref="DataException">The message names the notice and its fault.</exception>
    public static Notice ToNotice(AvailabilityNotice given, RegionDefinition definition)
    {
        var subject = $"The notice for '{given.Farm}' from {given.From:O}";
        var series = FindSeries(given.Farm, definition)
            ?? throw new DataException($"{subject} names no farm or sub-region of the region.");
        var end = given.To < Notice.OpenEnd ? given.To.Value : Notice.OpenEnd;

        var notice = new Notice(series, given.From.ToUniversalTime(), end.ToUniversalTime(), given.AvailableMw)
        {
            Kind = given.IsLimit ? NoticeKind.Limit : NoticeKind.Outage,
            Published = given.Published,
            Id = given.Id,
            IsCancelled = given.IsCancelled,
            Unit = given.Unit?.Name,
            UnitMw = given.Unit?.CapacityMw,
        };

        return FindFault(notice, definition) is { } fault ? throw new DataException($"{subject} {fault}") : notice;
    }

    private static SeriesId? FindSeries(string name, RegionDefinition definition) => name switch
    {
        _ when Farm.IdComparer.Equals(name, SeriesId.Total.Name) => SeriesId.Total,
        _ when definition.FindFarm(name) is { } farm => farm.Series,
        _ when definition.Subregions.Contains(SeriesId.OfSubregion(name)) => SeriesId.OfSubregion(name),
        _ => null,
    };

    private static string? FindFault(Notice notice, RegionDefinition definition)
    {
        var farmMw = definition.FindFarm(notice.Series.Name)?.PeakCapacityMw;

        return notice switch
        {
            { IsCancelled: true } => notice.Id is null ? "is cancelled, but has no Id to say which notice it cancels." : null,
            _ when notice.To < notice.From => "ends before it starts.",
            { AvailableMw: not (>= 0 and < double.PositiveInfinity) } => "needs an available power of 0 MW or more.",
            { Series.Kind: not SeriesKind.Farm } when notice.Kind == NoticeKind.Outage || notice.Unit is not null =>
                "must be a limit without a unit, because it does not name a farm.",
            { UnitMw: { } unitMw } when !(unitMw > 0 && unitMw <= farmMw) =>
                $"needs a unit's capacity above 0 and at most the farm's {farmMw} MW.",
            { Kind: NoticeKind.Outage } when notice.AvailableMw > (notice.UnitMw ?? farmMw) =>
                $"leaves more available than the capacity of {notice.UnitMw ?? farmMw} MW.",
            _ => null,
        };
    }
}
