namespace Windcast.Core.Models;

/// <summary>
/// A model that others are measured against, such as persistence. It sees the readings as metered, and its forecast is issued
/// as it is: no notices, no stops and no ceiling.
/// </summary>
internal interface IYardstick : IForecastModel;
