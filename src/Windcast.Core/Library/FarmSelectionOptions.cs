namespace Windcast.Core;

/// <summary>How reference farms are selected.</summary>
public sealed class FarmSelectionOptions
{
    /// <summary>
    /// <c>wrapper</c>, <c>exhaustive</c>, <c>kmeans-geo</c>, <c>kmeans-nwp</c>, <c>mifs</c>, <c>correlation</c> or <c>all</c>.
    /// </summary>
    public string Method { get; init; } = "wrapper";

    /// <summary><c>forecast</c>, or <c>nowcast</c> for the total now, from measured power alone.</summary>
    public string Target { get; init; } = "forecast";

    /// <summary>The largest set that is tried.</summary>
    public int? MaxFarms { get; init; }

    /// <summary>Farms that are in every set.</summary>
    public IReadOnlyList<string>? Require { get; init; }

    /// <summary>
    /// <c>all</c> scores what the meters add to every farm's weather. By default <c>references</c>, or with
    /// <see cref="Confirm"/> the region's own choice.
    /// </summary>
    public string? Weather { get; init; }

    /// <summary>If set, sets are scored on this many blocks of the history before the test, each held out in turn.</summary>
    public int? Folds { get; init; }

    /// <summary>Whether the best sets are trained and replayed with the default model, and the choice is made on that.</summary>
    public bool Confirm { get; init; }
}
