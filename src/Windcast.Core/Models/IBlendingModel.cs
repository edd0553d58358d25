namespace Windcast.Core.Models;

/// <summary>A model that uses several weather providers. Any other model is given the best one.</summary>
internal interface IBlendingModel : IForecastModel
{
    IEnumerable<string> ProviderNames();
}
