using Windcast.Core.Time;

namespace Windcast.Core.Notices;

/// <summary>What the notices say of one series, hour by hour.</summary>
internal sealed class Announcements(Hour start, Announcement[] hours)
{
    public static Announcements None { get; } = new(default, []);

    public bool IsEmpty => hours.Length == 0;

    /// <summary><see cref="Announcement.None"/> outside the hours that it was made for.</summary>
    public Announcement this[Hour hour] => (uint)(hour - start) < (uint)hours.Length ? hours[hour - start] : Announcement.None;
}
