namespace Windcast.Feeds;

/// <summary>A feed could not fetch something. The message is for the user, and holds no secret.</summary>
internal sealed class FeedException(string message) : Exception(message)
{
    /// <summary>Whether the same request may well succeed a moment later.</summary>
    public bool IsTransient { get; init; }

    /// <summary>Whether every other request of the feed would fail too, as with a missing or refused key.</summary>
    public bool IsFatal { get; init; }
}
