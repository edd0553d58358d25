using Windcast.Core.Time;

namespace Windcast.Core.Availability;

internal enum FarmState
{
    /// <summary>As its notices say, or in working order if it has none.</summary>
    Running,

    /// <summary>It gives clearly less than its wind and its notices allow.</summary>
    PartlyAvailable,

    /// <summary>It gives nothing although there is wind, and no notice says so.</summary>
    Stopped,

    /// <summary>It gives more than a notice allows, so the readings are believed instead.</summary>
    AboveNotice,

    MeterSilent,

    /// <summary>Its reading is out of range or frozen.</summary>
    MeterFaulty,
}

/// <summary>What the readings show of one farm at a forecast's origin.</summary>
/// <param name="Farm">Its id. Or the name of a sub-region, or <c>total</c>, for what concerns all its farms.</param>
/// <param name="Since">The stamp of the first hour in this state. The estimate can move as readings arrive.</param>
/// <param name="AvailableMw">The capacity that seems to be usable now.</param>
/// <param name="Description">The same in a sentence, for people.</param>
internal sealed record FarmCondition(string Farm, FarmState State, Hour Since, double AvailableMw, string Description);
