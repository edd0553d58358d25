using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Folders;
using Windcast.Feeds.Http;
using Windcast.Feeds.Sources;
using Windcast.Formats.Folders;
using Windcast.Testing;
using Windcast.Testing.Feeds;

namespace Windcast.Feeds.Tests;

/// <summary>A folder with one feed, a stand-in for its service, and a clock that skips every wait.</summary>
internal sealed class FeedTrial : IDisposable
{
    public const string TwoFarms = "farm,capacity_mw,latitude,longitude\nnorth,200,57,9.5\nsouth,100,55,8.5\n";

    /// <param name="feed">The entry of <c>feeds</c>.</param>
    /// <param name="settings">Other members of region.json, each followed by a comma.</param>
    public FeedTrial(string feed, string settings = "", string farms = TwoFarms)
    {
        Server = new FeedStandIn(Clock);
        AppSettings = Server.CreateSettings();
        Folder.Write("farms.csv", farms).Write("region.json", $"{{{settings} \"feeds\": [{feed}]}}");
    }

    /// <summary>A Wednesday in summer time.</summary>
    public static Hour Now { get; } = Hour.Parse("2026-06-17T09:00Z");

    public SkippingClock Clock { get; } = new(Now.Time.AddMinutes(2));

    public ScratchFolder Folder { get; } = new();

    public FeedStandIn Server { get; }

    public Dictionary<string, string?> AppSettings { get; }

    /// <summary>Fetches from some hours before <see cref="Now"/> on, as a new process would.</summary>
    public async Task<FetchReport> FetchAsync(int hours, CancellationToken cancellation = default)
    {
        using var target = new FeedFolder(Folder.Path);
        var access = new ServiceAccess(
            name => AppSettings.GetValueOrDefault(name) ?? Environment.GetEnvironmentVariable($"Windcast__{name}"));
        var feed = FeedSources.Create(target.Definition.Settings.Feeds![0], target.Definition, access);
        var period = new Period(Now - hours, Hour.Floor(Clock.GetUtcNow()) + 1);
        var plan = await FetchPlan.CreateAsync(feed, target, period, Clock.GetUtcNow(), retryMissing: false, cancellation);

        return await new Fetcher(target, access, target, Clock).RunAsync(plan, cancellation);
    }

    /// <summary>The folder as every command reads it. No file may be refused or warned of.</summary>
    public Region Read()
    {
        var content = RegionFolder.Read(Folder.Path);

        Assert.Empty(content.Files.SelectMany(file => file.Warnings.Append(file.Refusal)).OfType<string>());
        return content.Region;
    }

    public string[] ListDataFiles() => Directory.GetFiles(Folder.Path, "20*.csv", SearchOption.AllDirectories);

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
    }
}
