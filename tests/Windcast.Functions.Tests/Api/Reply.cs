using System.Text.Json;

namespace Windcast.Functions.Tests.Api;

/// <summary>All that a request was answered with.</summary>
internal sealed record Reply(int Status, string? MediaType, string Text, IReadOnlyDictionary<string, string> Headers)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Text);

    public string this[string field] => Json.GetProperty(field).ToString();

    public static async Task<Reply> ToAsync(HttpClient client, HttpRequestMessage request)
    {
        using var response = await client.SendAsync(request);

        return new Reply(
            (int)response.StatusCode,
            response.Content.Headers.ContentType?.MediaType,
            await response.Content.ReadAsStringAsync(),
            response.Headers.ToDictionary(
                header => header.Key, header => string.Join(',', header.Value), StringComparer.OrdinalIgnoreCase));
    }

    public void AssertProblem(int status, string detail)
    {
        Assert.Equal((status, "application/problem+json"), (Status, MediaType));
        Assert.Equal($"{status}", this["status"]);
        Assert.Contains(detail, Text);
    }
}
