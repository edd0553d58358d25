using Windcast.Core.Views;

namespace Windcast.Core.Models;

/// <summary>A model that can tell which of its hours are the less certain.</summary>
internal interface IErrorScaleModel : IForecastModel
{
    ModelOutput PredictWithErrorScales(RegionView view, int horizon);
}
