using Windcast.Core.Regions;

namespace Windcast.Formats.History;

/// <summary>What a value is. Wind is in m/s. Within one upload a later member overrides an earlier one.</summary>
internal enum Quantity
{
    EnergyMwh,
    PowerMw,
    MeasuredSpeed,

    /// <summary>A user's mark that an hour's measurements are not to be used. Its value means nothing.</summary>
    BadData,
    Speed,
    Direction,
    U,
    V,
}

/// <summary>One quantity of one farm, or of <c>total</c>.</summary>
/// <param name="Height">In metres for a weather forecast; 0 for a measurement.</param>
/// <param name="Stamps">Which end of its interval a measurement's time marks.</param>
internal sealed record Channel(
    string Series, Quantity Quantity, int Height = 0, Stamps Stamps = Stamps.End) : IComparable<Channel>
{
    public bool IsForecast() => Quantity >= Quantity.Speed;

    public int CompareTo(Channel? other)
    {
        if (other is null)
        {
            return 1;
        }

        return Series != other.Series
            ? string.CompareOrdinal(Series, other.Series)
            : (Quantity, Height, Stamps).CompareTo((other.Quantity, other.Height, other.Stamps));
    }
}
