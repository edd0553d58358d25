using Windcast.Core.Views;

namespace Windcast.Core.Models;

/// <summary>
/// A trained model. It is immutable, safe to share between threads, and stored as JSON by its public properties.
/// It refers to farms by id, since a region's farms can change after training.
/// </summary>
internal interface IForecastModel
{
    /// <summary>A function of the model and the view alone. It does not throw where data is missing.</summary>
    /// <param name="horizon">At most the horizon that the model was trained for.</param>
    ShareForecast Predict(RegionView view, int horizon);
}
