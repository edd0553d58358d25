using System.Net;
using System.Net.Http.Headers;
using System.Text;

namespace Windcast.Feeds.Http;

internal sealed record FeedRequest(string PathAndQuery)
{
    /// <summary>How many calls the service counts it as.</summary>
    public int Calls { get; init; } = 1;

    /// <summary>The bytes to ask for; null for the whole reply.</summary>
    public RangeHeaderValue? Range { get; init; }
}

/// <summary>A whole reply that is no throttling, refusal of the key or failure of the server.</summary>
internal sealed record FeedReply(HttpStatusCode Status, byte[] Body)
{
    private const int MaxQuotedLength = 300;

    public string Text => Encoding.UTF8.GetString(Body);

    /// <summary>An error that quotes the start of the reply.</summary>
    /// <param name="reason">What the reply says, where the source knows how to find that in it.</param>
    public FeedException ToError(string? reason = null)
    {
        var words = (reason ?? Text).Split((char[]?)null, MaxQuotedLength, StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(' ', words);

        return new FeedException($"answered {(int)Status}: {text}") { IsTransient = Status == HttpStatusCode.OK };
    }
}
