using System.Text.Json.Serialization;
using Windcast.Core.Numerics;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>How far the outcomes of one past forecast lay from it. The arrays hold one value for each measured hour.</summary>
/// <param name="Levels">The forecast, as angles.</param>
/// <param name="Scores">The least widening with which the 80% interval would have held the outcome.</param>
internal sealed record ScoredForecast(
    Hour Origin,
    [property: JsonConverter(typeof(PackedArray<float>))] float[] Levels,
    [property: JsonConverter(typeof(PackedArray<float>))] float[] Scores);
