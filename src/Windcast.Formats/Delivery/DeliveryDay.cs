using System.Globalization;
using Windcast.Core.Forecasting;
using Windcast.Core.Time;

namespace Windcast.Formats.Delivery;

/// <summary>A calendar day in the region's time zone. It has 23 or 25 hours when the clocks change.</summary>
/// <param name="GateClosure">When bids for this day close; null if the region sets no time.</param>
internal sealed record DeliveryDay(DateOnly Date, DateTimeOffset Start, DateTimeOffset End, DateTimeOffset? GateClosure)
{
    public const string DateFormat = "yyyy-MM-dd";

    /// <summary>The stamps of the hours that the day touches. In some zones it starts and ends within an hour.</summary>
    public Period Stamps => new(Hour.Floor(Start) + 1, Hour.Floor(End.AddTicks(-1)) + 2);

    /// <summary>The horizon that a forecast needs to reach the end of the day.</summary>
    public int CountHoursFrom(Hour origin) => Stamps.To - 1 - origin;

    /// <param name="forecast">An hourly one.</param>
    public bool IsCoveredBy(Forecast forecast) =>
        forecast.Origin.Time <= Start && CountHoursFrom(forecast.Origin) <= forecast.Total.PowerMw.Length;

    /// <summary>The part of an hour, from 0 to 1, that lies within the day.</summary>
    public double Overlap(Hour stamp) =>
        Math.Clamp(Math.Min((End - (stamp - 1).Time).TotalHours, (stamp.Time - Start).TotalHours), 0, 1);

    public override string ToString() => Date.ToString(DateFormat, CultureInfo.InvariantCulture);
}
