using Windcast.Core.Regions;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>
/// What training found out about one series, whatever the model. Either part is null where its history is too short.
/// </summary>
internal sealed record SeriesProfile(SeriesId Series, Climate? Climate, SeriesErrors? Errors);
