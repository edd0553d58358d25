using Windcast.Core.Availability;
using Windcast.Core.Wording;

namespace Windcast.Core;

/// <summary>A live farm that is not running as its notices say, or whose meter cannot tell.</summary>
public sealed class FarmStatus
{
    private readonly FarmCondition condition;

    internal FarmStatus(FarmCondition condition) => this.condition = condition;

    /// <summary>The farm's id.</summary>
    public string Farm => condition.Farm;

    /// <summary>
    /// <c>partly-available</c>, <c>stopped</c>, <c>above-notice</c>, <c>meter-silent</c> or <c>meter-faulty</c>.
    /// </summary>
    public string State => Choices.GetName(condition.State);

    /// <summary>The end of the first hour in this state.</summary>
    public DateTimeOffset Since => condition.Since.Time;

    /// <summary>The capacity that seems to be usable now.</summary>
    public double AvailableMw => condition.AvailableMw;

    /// <summary>The same in a sentence, for people.</summary>
    public string Description => condition.Description;
}
