using System.Collections.Specialized;
using System.Text;
using System.Text.Json;

namespace Windcast.Testing.Feeds;

/// <param name="Now">By the stand-in's clock.</param>
internal sealed record StandInRequest(Uri Url, NameValueCollection Query, NameValueCollection Headers, DateTimeOffset Now)
{
    /// <summary>Equal for requests that ask for the same thing.</summary>
    public string Identity => $"{Url.PathAndQuery} {Headers["Range"]}".TrimEnd();

    public string this[string parameter] => Query[parameter] ?? "";
}

internal sealed record StandInReply(int Status, byte[] Body)
{
    public StandInReply(int status, string text)
        : this(status, Encoding.UTF8.GetBytes(text))
    {
    }

    public Dictionary<string, string> Headers { get; } = [];

    /// <summary>Whether the connection ends halfway through the body.</summary>
    public bool IsCutOff { get; init; }

    public static StandInReply FromJson(object value, int status = 200) =>
        new(status, JsonSerializer.SerializeToUtf8Bytes(value));
}
