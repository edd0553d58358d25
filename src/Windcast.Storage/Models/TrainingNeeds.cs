using Windcast.Core.Time;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Models;

/// <summary>How much history a region needs before the service trains a model for it.</summary>
internal static class TrainingNeeds
{
    /// <summary>With less, the generic power curve is the better model.</summary>
    public const int MinHistoryHours = 14 * Hour.PerDay;

    public static bool HasWeather(Extent extent) => extent.Runs.Intersect(extent.Measured).Length >= MinHistoryHours / 2;
}
