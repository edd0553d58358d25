using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Feeds.Folders;
using Windcast.Feeds.Http;
using Windcast.Feeds.Sources;
using Windcast.Testing.Feeds;

namespace Windcast.Feeds.Tests;

public class MannersTests
{
    private const string OpenMeteo = """{"source": "open-meteo"}""";

    [Fact]
    public void Environment_OfEveryTest_GivesNoServiceAnAddress()
    {
        var definition = new RegionDefinition("r", new RegionSettings(), []);
        var access = ServiceAccess.FromEnvironment();

        Assert.All(Enum.GetValues<FeedSource>(), source =>
        {
            var service = FeedSources.Create(new FeedSettings(source) { Model = "m" }, definition, access).Service;
            Assert.Contains("turned off", Assert.Throws<FeedException>(() => access.GetAddress(service, "/")).Message);
        });
    }

    [Theory]
    [InlineData("http://127.0.0.1:8/", "http://127.0.0.1:8/api?a=b")]
    [InlineData("http://127.0.0.1:8/api", "http://127.0.0.1:8/api?a=b")]
    [InlineData("http://127.0.0.1:8/mirror/", "http://127.0.0.1:8/mirror/api?a=b")]
    public void GetAddress_WithASetting_KeepsThePathAndQuery(string setting, string expected) => Assert.Equal(
        expected, new ServiceAccess(_ => setting).GetAddress(new FeedService("S", "S", "", []), "/api?a=b").ToString());

    [Fact]
    public async Task Fetch_MoreThanAnHoursQuota_IsNeverThrottledAndStopsUntilTheNextHour()
    {
        var farms = Enumerable.Range(0, 100).Select(farm => $"f{farm},10,{50 + (farm / 10)},{farm % 10}");
        using var trial = new FeedTrial(
            OpenMeteo, """ "horizonHours": 1, """, $"farm,capacity_mw,latitude,longitude\n{string.Join('\n', farms)}");

        var report = await trial.FetchAsync(hours: 60 * 12);

        Assert.Equal((50, (FeedTrial.Now + 1).Time), (report.FilesWritten, report.WaitUntil));
        Assert.All(trial.Server.Requests, request => Assert.Equal(200, request.Status));

        // The next process knows what this one used.
        Assert.Equal(0, (await trial.FetchAsync(hours: 60 * 12)).Done);
        Assert.Equal(50, trial.Server.Requests.Count);
    }

    [Fact]
    public void FindWait_BackfillHasUsedItsShare_LeavesRoomForLiveData()
    {
        var service = new FeedService("S", "S", "", [RateLimit.PerMinute(100)]) { MaxAtOnce = 2 };
        var now = FeedTrial.Now.Time.AddSeconds(10);
        var lease = new RequestLease(Guid.NewGuid(), now.AddSeconds(5));
        var busy = new QuotaUsage().WithRequest(service, 90, lease, now);

        Assert.Equal(now.AddSeconds(50), busy.WithoutLease(lease.Id).FindWait(service, 1, isBackfill: true, now));
        Assert.Null(busy.FindWait(service, 10, isBackfill: false, now));
        Assert.NotNull(busy.WithRequest(service, 1, lease, now).FindWait(service, 1, isBackfill: false, now));
        Assert.Null(busy.FindWait(service, 90, isBackfill: true, now.AddSeconds(50)));
    }

    [Theory]
    [InlineData(429, "40", "", 40)]
    [InlineData(503, "Wed, 17 Jun 2026 09:02:30 GMT", "", 30)]
    [InlineData(429, null, "Minutely API request limit exceeded.", 60)]
    public async Task Fetch_Throttled_WaitsAsLongAsAsked(int status, string? retryAfter, string reason, int seconds)
    {
        using var trial = new FeedTrial(OpenMeteo);
        var times = new List<DateTimeOffset>();
        var throttled = OpenMeteoStandIn.Error(status, reason);
        throttled.Headers[retryAfter is null ? "X-Other" : "Retry-After"] = retryAfter ?? "1";
        trial.Server.Intercept = (request, answer) =>
        {
            times.Add(request.Now);
            return times.Count == 1 ? throttled : answer();
        };

        Assert.Equal(1, (await trial.FetchAsync(hours: 10)).FilesWritten);
        Assert.InRange((times[1] - times[0]).TotalSeconds, seconds, seconds + 1);
    }

    [Fact]
    public async Task Fetch_DailyLimitIsReported_StopsUntilMidnight()
    {
        using var trial = new FeedTrial(OpenMeteo);
        trial.Server.Intercept = (_, _) => OpenMeteoStandIn.Error(429, "Daily API request limit exceeded.");

        Assert.Equal((FeedTrial.Now + 15).Time, (await trial.FetchAsync(hours: 48)).WaitUntil);
        Assert.Single(trial.Server.Requests);
    }

    [Fact]
    public async Task Fetch_PassingFaults_AreTriedAgain()
    {
        using var trial = new FeedTrial(OpenMeteo);
        trial.Server.Intercept = (_, answer) => trial.Server.Requests.Count switch
        {
            0 => answer() with { IsCutOff = true },
            1 => new StandInReply(502, "<html>Bad gateway</html>"),
            2 => OpenMeteoStandIn.Error(200, "Overloaded"),
            _ => answer(),
        };

        var report = await trial.FetchAsync(hours: 10);

        Assert.Equal((1, null), (report.FilesWritten, report.Error));
        Assert.Single(trial.Read().RunTimes);
    }

    [Fact]
    public async Task Fetch_NewestRunsKeepFailing_GivesUpAndTriesTheOthersFirstNextTime()
    {
        using var trial = new FeedTrial(OpenMeteo);
        trial.Server.Intercept = (request, answer) =>
            string.CompareOrdinal(request["run"], "2026-06-16") > 0 ? OpenMeteoStandIn.Error(400, "Damaged.") : answer();

        var first = await trial.FetchAsync(hours: 96);
        var second = await trial.FetchAsync(hours: 96);

        Assert.Equal((0, 3), (first.Done, first.Failed));
        Assert.Equal((5, 3), (second.FilesWritten, second.Failed));
        Assert.Contains("Damaged.", second.Error);
    }

    [Fact]
    public async Task Fetch_ReplyIsTooLarge_Fails()
    {
        using var trial = new FeedTrial(OpenMeteo);
        trial.Server.Intercept = (_, _) => new StandInReply(200, new byte[FeedClient.MaxReplyBytes + 1]);

        Assert.Contains("over 32 MB", (await trial.FetchAsync(hours: 10)).Error);
    }

    [Theory]
    [InlineData(401)]
    [InlineData(400)]
    [InlineData(302)]
    public async Task Fetch_ServiceQuotesTheKeyOrRedirects_TheKeyGoesNowhere(int status)
    {
        using var trial = new FeedTrial(OpenMeteo);
        trial.AppSettings["OpenMeteoKey"] = "very-secret";
        trial.Server.Intercept = (request, _) => new StandInReply(status, $"Bad key {request.Headers["X-Api-Key"]}")
        {
            Headers = { ["Location"] = $"{trial.Server.Address}/elsewhere" },
        };

        var report = await trial.FetchAsync(hours: 10);
        var stored = Directory.GetFiles(trial.Folder.Path, "*", SearchOption.AllDirectories).Select(File.ReadAllText);

        Assert.Contains("Bad key ***", report.Error);
        Assert.DoesNotContain(
            "very-secret", string.Concat([.. stored, report.Error, Assert.Single(trial.Server.Requests).Identity]));
    }

    [Theory]
    [InlineData(null, "Set Windcast__EntsoeToken")]
    [InlineData("@Microsoft.KeyVault(SecretUri=x)", "could not read from Key Vault")]
    [InlineData("two words", "holds a space")]
    public async Task Fetch_WithNoUsableToken_SendsNothing(string? token, string cause)
    {
        using var trial = new FeedTrial("""{"source": "entsoe", "area": "DK1"}""");
        trial.AppSettings["EntsoeToken"] = token;

        Assert.Contains(cause, (await trial.FetchAsync(hours: 10)).Error);
        Assert.Empty(trial.Server.Requests);
    }

    [Fact]
    public void FeedFolder_AlreadyBeingFilled_IsRefused()
    {
        using var trial = new FeedTrial(OpenMeteo);
        using var first = new FeedFolder(trial.Folder.Path);

        Assert.Throws<UsageException>(() => new FeedFolder(trial.Folder.Path));
    }
}
