using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Models;

/// <summary>How much history a region needs before the service trains a model for it.</summary>
internal static class TrainingNeeds
{
    /// <summary>With less, the generic power curve is the better model.</summary>
    public const int MinHistoryHours = 14 * Hour.PerDay;

    public static bool HasWeather(Extent extent) => IsEnough(extent.Runs, extent);

    /// <summary>The named providers, and the rivals if they may be blended in, that have enough history to learn from.</summary>
    public static IReadOnlyList<string> FindInputs(StoredRegion region, Extent extent) =>
    [
        .. from input in extent.Inputs
           let isRival = input.Name.StartsWith(Rival.ModelPrefix, StringComparison.Ordinal)
           where IsEnough(input.Period, extent) && !(isRival && region.Definition.Settings.BlendRivals == false)
           select input.Name,
    ];

    private static bool IsEnough(Period input, Extent extent) => input.Intersect(extent.Measured).Length >= MinHistoryHours / 2;
}
