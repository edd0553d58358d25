using Windcast.Core.Models;
using Windcast.Core.Views;

namespace Windcast.Core.Uncertainty;

/// <summary>A model that can tell which of its hours are the less certain.</summary>
internal interface IDoubtingModel : IForecastModel
{
    ModelOutput PredictWithDoubts(RegionView view, int horizon);
}
