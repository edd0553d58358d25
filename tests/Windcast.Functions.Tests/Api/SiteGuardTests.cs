using Windcast.Functions.Tests.Support;

namespace Windcast.Functions.Tests.Api;

/// <summary>The headers that browsers send, to a local host that has no keys.</summary>
public sealed class SiteGuardTests(TestService service) : IClassFixture<TestService>
{
    [Theory]
    [InlineData("PUT", "Origin: https://other.example")]
    [InlineData("GET", "Origin: null")]
    [InlineData("GET", "Origin: http://127.0.0.1:1")]
    [InlineData("GET", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: script")]
    [InlineData("GET", "Sec-Fetch-Site: same-site", "Sec-Fetch-Dest: iframe")]
    [InlineData("PUT", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document")]
    [InlineData("GET", "Host: other.example", "Sec-Fetch-Site: same-origin")]
    [InlineData("PUT", "Host: localhost.other.example", "Origin: http://localhost.other.example")]
    public async Task Request_FromAnotherSitesPage_IsRefused(string method, params string[] headers) =>
        (await SendAsync(method, headers)).AssertProblem(403, "other sites");

    [Theory]
    [InlineData("PUT")]
    [InlineData("PUT", "Host: localhost:7071", "Origin: http://localhost:7071", "Sec-Fetch-Site: same-origin")]
    [InlineData("PUT", "Host: [::1]:7071", "Origin: http://[::1]:7071")]
    [InlineData("GET", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document")]
    public async Task Request_FromAToolItsOwnPageOrALink_IsAnswered(string method, params string[] headers) =>
        Assert.InRange((await SendAsync(method, headers)).Status, 200, 202);

    private Task<Reply> SendAsync(string method, string[] headers) => new ApiClient(service.Host.Address).SendAsync(
        method == "GET" ? "GET regions" : "PUT regions/guarded/files/region.json",
        method == "GET" ? null : "{}",
        [.. headers.Select(header => header.Split(": ")).Select(parts => (parts[0], parts[1]))]);
}
