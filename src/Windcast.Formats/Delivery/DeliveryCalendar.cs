using System.Globalization;
using NodaTime;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Delivery;

/// <summary>A region's delivery days, by its <c>timeZone</c> and <c>gateClosure</c>.</summary>
internal sealed class DeliveryCalendar(RegionSettings settings)
{
    private readonly DateTimeZone zone = ZoneNames.Find(settings.TimeZone)
        ?? throw new DataException($"The time zone '{settings.TimeZone}' is not known.");

    public string TimeZone => zone.Id;

    public bool HasGateClosure => settings.GateClosure is not null;

    /// <param name="name">Of the option or parameter, for the error.</param>
    /// <returns>Null for tomorrow, which is also what no text means.</returns>
    public static DateOnly? ParseDate(string? text, string name) => text switch
    {
        null or "tomorrow" => null,
        _ when DateOnly.TryParseExact(text, DeliveryDay.DateFormat, CultureInfo.InvariantCulture, default, out var date)
            && date.Year is >= 1980 and < 2200 => date,
        _ => throw new UsageException($"{name} must be 'tomorrow' or a date like 2026-03-01, not '{text}'."),
    };

    public DateTimeOffset ToLocal(DateTimeOffset time) => Instant.FromDateTimeOffset(time).InZone(zone).ToDateTimeOffset();

    public DateOnly DateAt(DateTimeOffset time) => DateOnly.FromDateTime(ToLocal(time).DateTime);

    /// <summary>A time that the clocks skip moves on by the gap. Of one that they show twice, the first counts.</summary>
    public DeliveryDay GetDay(DateOnly date)
    {
        DateTimeOffset At(DateOnly day, TimeOnly time) =>
            zone.AtLeniently(LocalDateTime.FromDateTime(day.ToDateTime(time))).ToDateTimeOffset();

        var gateClosure = settings.GateClosure is { } gate
            ? At(date.AddDays(-1), TimeOnly.Parse(gate, CultureInfo.InvariantCulture))
            : (DateTimeOffset?)null;

        return new DeliveryDay(date, At(date, TimeOnly.MinValue), At(date.AddDays(1), TimeOnly.MinValue), gateClosure);
    }
}
