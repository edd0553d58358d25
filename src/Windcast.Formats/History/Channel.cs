using System.Text.Json.Serialization;
using Windcast.Core.Regions;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>
/// The quantity that a value measures. Wind is in m/s. Within one upload, a later member of this enum overrides an earlier one.
/// </summary>
internal enum Quantity
{
    EnergyMwh,
    PowerMw,
    MeasuredSpeed,

    /// <summary>A user's mark that an hour's measurements are not to be used. Its value means nothing.</summary>
    BadData,

    /// <summary>An hourly mean that a rival forecasts.</summary>
    RivalMw,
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
    /// <summary>The weather provider, or the rival. Null for measurements, and for runs that name no provider.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Provider { get; init; }

    /// <summary>Null unless it was read from GRIB.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public GribOrigin? Origin { get; init; }

    /// <summary>Whether it is a weather forecast.</summary>
    public bool IsForecast() => Quantity >= Quantity.Speed;

    /// <summary>The same weather from a provider. The default provider is stored as none, however it was spelled.</summary>
    public Channel From(string? provider) =>
        this with { Provider = WeatherProvider.NameComparer.Equals(provider, WeatherProvider.DefaultName) ? null : provider };

    public int CompareTo(Channel? other)
    {
        if (other is null)
        {
            return 1;
        }

        if (Provider != other.Provider)
        {
            return string.CompareOrdinal(Provider, other.Provider);
        }

        return Series != other.Series
            ? string.CompareOrdinal(Series, other.Series)
            : (Quantity, Height, Stamps, Origin?.Centre, Origin?.Model)
                .CompareTo((other.Quantity, other.Height, other.Stamps, other.Origin?.Centre, other.Origin?.Model));
    }
}
