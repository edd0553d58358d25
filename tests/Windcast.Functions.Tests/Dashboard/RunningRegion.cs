using Windcast.Functions.Tests.Support;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Dashboard;

/// <summary>A service whose region has something for every view: a model, a selection, scores and a forecast.</summary>
public sealed class RunningRegion : TestService
{
    internal const string Id = "coast";

    public override async Task InitializeAsync()
    {
        await base.InitializeAsync();

        if (Chromium.Program is null)
        {
            return;
        }

        using var client = Region(Id);
        await this.FeedAsync(client, OddRegion.Region, Start);
        await client.PostAsync<object>("notices", new { farm = OddRegion.Markup, availableMw = 1, from = (Start + 9).Time });
        await this.HistoryAsync(Id);
        await Task.WhenAll(client.TrainAsync(), client.SelectAsync(new { method = "all" }));
        await IssueAsync(client, Start);
        await IssueAsync(client, Start + 1);

        // A week of measurements arrives at once, so that the two forecasts can be scored.
        await this.FeedAsync(client, OddRegion.Region, Start + 168);
        await this.RunNightAsync(client);
    }

    internal Uri LinkTo(string view) => new(Host.Address, $"#/{Id}/{view}");
}
