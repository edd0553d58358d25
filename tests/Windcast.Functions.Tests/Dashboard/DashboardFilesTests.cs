using System.IO.Compression;
using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Windcast.Functions.Dashboard;
using Windcast.Functions.Tests.Support;

namespace Windcast.Functions.Tests.Dashboard;

public sealed class DashboardFilesTests(TestService service) : IClassFixture<TestService>, IDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = service.Host.Address };

    [Fact]
    public async Task Page_CarriesAStrictPolicy()
    {
        using var reply = await http.GetAsync("/");
        var sources = reply.Headers.GetValues("Content-Security-Policy").Single().Split("; ")
            .Select(directive => directive.Split(' ', 2))
            .ToDictionary(directive => directive[0], directive => directive[1]);

        Assert.Equal("text/html", reply.Content.Headers.ContentType?.MediaType);
        Assert.Equal(("'none'", "'none'"), (sources["default-src"], sources["frame-ancestors"]));
        Assert.Equal(["'none'", "'script'", "'self'"], sources.Values.Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Script_IsCompressedOnRequest_AndNotSentTwice()
    {
        var plain = await http.GetStringAsync("dashboard.js");
        http.DefaultRequestHeaders.AcceptEncoding.ParseAdd("gzip");
        using var packed = await http.GetAsync("dashboard.js");
        using var gzip = new GZipStream(await packed.Content.ReadAsStreamAsync(), CompressionMode.Decompress);
        using var unpacked = new StreamReader(gzip);
        http.DefaultRequestHeaders.IfNoneMatch.Add(packed.Headers.ETag!);
        using var again = await http.GetAsync("dashboard.js");

        Assert.Equal(plain, await unpacked.ReadToEndAsync());
        Assert.Equal(HttpStatusCode.NotModified, again.StatusCode);
    }

    [Theory]
    [InlineData("report.js")]
    [InlineData("api")]
    [InlineData("api/dashboard.js")]
    public async Task OtherPath_IsAProblem(string path)
    {
        using var reply = await http.GetAsync(path);

        Assert.Equal(HttpStatusCode.NotFound, reply.StatusCode);
        Assert.Equal("application/problem+json", reply.Content.Headers.ContentType?.MediaType);
    }

    [Fact]
    public void Page_BuiltWithoutNode_SaysWhatToInstall()
    {
        var files = new DashboardFiles(new Dictionary<string, byte[]>());

        var reply = Assert.IsType<ContentHttpResult>(files.Reply(new DefaultHttpContext().Request, null));

        Assert.Equal(StatusCodes.Status503ServiceUnavailable, reply.StatusCode);
        Assert.Contains("Install Node.js", reply.ResponseContent);
    }

    public void Dispose() => http.Dispose();
}
