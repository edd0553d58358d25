using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>A series to learn, and its history as a share of capacity.</summary>
internal sealed record Target(SeriesId Series, HourlySeries Shares);
