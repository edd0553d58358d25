namespace Windcast.Core;

/// <summary>One issue of somebody else's power forecast, for one farm or for the whole region.</summary>
/// <param name="rival">Whose forecast it is.</param>
/// <param name="issued">It is not known before this time.</param>
/// <param name="power">The mean of each hour.</param>
public sealed class RivalForecast(string rival, DateTimeOffset issued, HourlyPower power)
{
    /// <summary>Whose forecast it is.</summary>
    public string Rival => rival;

    /// <summary>It is not known before this time.</summary>
    public DateTimeOffset Issued => issued;

    /// <summary>The mean of each hour.</summary>
    public HourlyPower Power => power;

    /// <summary>The farm's id; null for the whole region.</summary>
    public string? Farm { get; init; }
}
