using Windcast.Core.Views;

namespace Windcast.Core.Models;

/// <summary>A model that also predicts how large its error will be in each hour.</summary>
internal interface IErrorScaleModel : IForecastModel
{
    ModelOutput PredictWithErrorScales(RegionView view, int horizon);
}
