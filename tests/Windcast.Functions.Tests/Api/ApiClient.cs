using Windcast.Functions.Api;

namespace Windcast.Functions.Tests.Api;

/// <summary>Sends requests as they are written, such as <c>GET regions</c>, with no tidying of their paths.</summary>
internal sealed class ApiClient(Uri service, string? key = null)
{
    private static readonly HttpClient Http =
        new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) });
    private static readonly UriCreationOptions AsWritten = new() { DangerousDisablePathAndQueryCanonicalization = true };

    public Task<Reply> SendAsync(string line, string? body = null, params (string Name, string Value)[] headers) =>
        SendContentAsync(line, body is null ? null : new StringContent(body), headers);

    public async Task<Reply> SendContentAsync(string line, HttpContent? content, params (string Name, string Value)[] headers)
    {
        var parts = line.Split(' ', 2);
        var address = new Uri($"{service}api/{parts[1]}", AsWritten);
        using var request = new HttpRequestMessage(new HttpMethod(parts[0]), address) { Content = content };

        foreach (var (name, value) in key is null ? headers : [(AccessKeys.Header, key), .. headers])
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return await Reply.ToAsync(Http, request);
    }
}
