using Windcast.Cli.Demo;
using Windcast.Functions.Api;
using Windcast.Functions.Tests.Support;

namespace Windcast.Functions.Tests.Api;

/// <summary>A service with two keys of each kind, and a region, <c>full</c>, that has some of everything.</summary>
public sealed class KeyedService : TestService
{
    internal const string ReadKey = "reader-4f1c";
    internal const string NextReadKey = "reader-90ab";
    internal const string WriteKey = "writer-77e2";
    internal const string NextWriteKey = "writer-c3d5";

    public KeyedService()
    {
        Settings[nameof(WindcastOptions.ReadKeys)] = $"{ReadKey}, {NextReadKey}";
        Settings[nameof(WindcastOptions.WriteKeys)] = $"{WriteKey},{NextWriteKey},";
    }

    internal ApiClient Writer => Client(WriteKey);

    /// <summary>The id of a completed selection.</summary>
    internal string Selection { get; private set; } = "";

    /// <summary>The version that issued the forecasts.</summary>
    internal string Version { get; private set; } = "";

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();
        using var region = KeyedRegion("full");

        await this.FeedAsync(region, TestRegions.Small, TestRegions.Start);
        await this.HistoryAsync("full");

        var selection = await region.SelectAsync(new { Method = "all" });
        Assert.True(selection.Result is not null, selection.Error);
        Selection = selection.Id;

        await region.SelectAsync(new { Method = "correlation", Target = "nowcast" });
        Version = (await region.TrainAsync()).Version;
        await IssueAsync(region, TestRegions.Start);
        await IssueAsync(region, TestRegions.Start + 1);

        await this.FeedAsync(region, TestRegions.Small, TestRegions.Start + 40);
        await this.RunNightAsync(region);
    }

    internal ApiClient Client(string? key) => new(Host.Address, key);

    internal RegionClient KeyedRegion(string id)
    {
        var region = Region(id);
        region.Http.DefaultRequestHeaders.Add(AccessKeys.Header, WriteKey);
        return region;
    }
}

[CollectionDefinition(nameof(KeyedService))]
public sealed class SharesKeyedService : ICollectionFixture<KeyedService>;
