using System.Runtime.InteropServices;

namespace Windcast.Formats.History;

/// <summary>One value of a channel.</summary>
/// <param name="Minute">Since 1970-01-01T00:00Z: a measurement's stamp, a weather run's time, or when a rival issued.</param>
/// <param name="Span">
/// A measurement's length in minutes (1 to 60, or 0 if its file does not show it), or a forecast's lead in hours. A rival's lead
/// counts from the last whole hour at or before its issue.
/// </param>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly record struct Sample(int Minute, int Span, double Value)
{
    public const int MinutesPerHour = 60;

    /// <summary>Stored in two bytes to save memory, since a year of a large region has a hundred million samples.</summary>
    private readonly short span = (short)Span;

    public int Span
    {
        get => span;
        init => span = (short)value;
    }

    /// <summary>
    /// Orders a channel's samples. Two with the same key are for the same interval or lead, so one replaces the other.
    /// </summary>
    public long Key => ((long)Minute << 32) | (uint)Span;
}
