using Windcast.Core.Time;

namespace Windcast.Functions.Forecasting;

/// <summary>
/// A forecast is issued at ten past the hour, for the origin on the hour, which leaves time for that hour's power to arrive.
/// </summary>
internal static class IssueSchedule
{
    public const string Cron = "0 10 * * * *";

    private static readonly TimeSpan PastTheHour = TimeSpan.FromMinutes(10);

    /// <summary>A timer can fire a moment early.</summary>
    private static readonly TimeSpan MaxEarlyFiring = TimeSpan.FromSeconds(30);

    /// <summary>The newest origin that is due.</summary>
    public static Hour OriginAt(DateTimeOffset now) => Hour.Floor(now - PastTheHour + MaxEarlyFiring);

    public static DateTimeOffset DueAt(Hour origin) => origin.Time + PastTheHour;
}
