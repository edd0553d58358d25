namespace Windcast.Core.Notices;

/// <summary>What the notices say of one series in one hour.</summary>
/// <param name="Available">The share of its capacity that is in service, averaged over the hour.</param>
/// <param name="LimitMw">The mean limit during the limited part of the hour.</param>
/// <param name="LimitedPart">From 0, with no limit, to 1, with a limit for the whole hour.</param>
internal readonly record struct Announcement(double Available, double LimitMw, double LimitedPart)
{
    /// <summary>
    /// A farm that is held at a limit wanders below it, so a reading above this share of the limit counts as held.
    /// </summary>
    private const double HeldShare = 0.9;

    public static Announcement None { get; } = new(1, 0, 0);

    /// <summary>The hour's mean power under the limit, where <paramref name="mw"/> would be produced without it.</summary>
    public double Limit(double mw) => LimitedPart == 0 ? mw : double.Lerp(mw, Math.Min(mw, LimitMw), LimitedPart);

    /// <summary>Whether a reading is near enough to the limit that the limit may have held it down.</summary>
    public bool MayHaveLimited(double mw) => LimitedPart > 0 && mw >= (HeldShare * LimitMw) - double.Epsilon;

    /// <summary>Whether a reading is clearly more than the limit allows.</summary>
    public bool IsLimitExceeded(double mw, double capacityMw) => mw > (1.05 * Limit(capacityMw)) + (0.01 * capacityMw)
        && LimitedPart > 0;
}
