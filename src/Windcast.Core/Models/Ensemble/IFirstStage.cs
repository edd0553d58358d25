using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>
/// A forecast of the ensemble's series that uses no recent power: from one provider, from a rival, or a blend of them.
/// </summary>
internal interface IFirstStage
{
    /// <summary>As of the view's origin; null if it has nothing to go by.</summary>
    FirstStageForecast? Predict(RegionView view);

    /// <summary>For each series, what it had last forecast for each past hour. Recent errors are measured against this.</summary>
    HourlySeries[] Hindcast(RegionView view, Period hours);
}
