using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.Forecasts;

/// <summary>The likely ramps of one series, and the region's storm risks.</summary>
/// <param name="Storms">Null where they were not assessed, as without a weather run.</param>
internal sealed record RampsDocument(
    Hour Origin, string Series, RampSettings Thresholds, IReadOnlyList<Ramp> Ramps, IReadOnlyList<StormRisk>? Storms);
