using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Ramps;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Scenarios;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Events;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Scenarios;

public class ScenarioRouteTests : TestService
{
    [Fact]
    public async Task AStormAhead_IsReportedOnceOverSeveralIssues_AndItsScenariosAddUp()
    {
        // A calm, and a rising wind that is a storm from 30 hours after the run.
        var run = Start - 7;
        var rows =
            from farm in "ab"
            from lead in Enumerable.Range(0, 72)
            select $"{farm},{run},{lead},{(lead < 20 ? 3 : lead is >= 30 and <= 33 ? 28 : 14)}\n";

        using var client = Region("stormy");
        Clock.Set(Start.Time);
        await client.DropAsync("farms.csv", "farm,capacity_mw\na,100\nb,50\n");
        await client.DropAsync("region.json", """{"ramps": {"percent": 50, "hours": 3}}""");
        await client.DropAsync("nwp/run.csv", $"farm,run_time,lead_hours,speed100\n{string.Concat(rows)}");

        await IssueAsync(client, Start);
        await IssueAsync(client, Start + 1);
        await client.PostAsync<ForecastDocument>("forecasts", new { });
        await IssueAsync(client, Start + 2);
        await this.RunNightAsync(client);

        var found = await client.GetAsync<RampsDocument>("ramps");
        var reported = (await client.EventsAsync(RegionEvent.RampExpected))
            .Select(one => one.Data.Deserialize<Ramp>(JsonFormat.Shown)!)
            .OrderBy(ramp => ramp.From);

        Assert.Equal((run + 30, run + 33), (Assert.Single(found.Storms!).From, found.Storms![0].To));
        Assert.Equal($"storms/{run + 30}", Assert.Single(await client.EventsAsync(RegionEvent.StormExpected)).Subject);
        Assert.Equal([RampDirection.Up, RampDirection.Down, RampDirection.Up], found.Ramps.Select(ramp => ramp.Direction));
        Assert.Equal(found.Ramps.Select(ramp => ramp.Direction), reported.Select(ramp => ramp.Direction));
        Assert.True(found.Ramps[0].From < run + 20 && run + 20 <= found.Ramps[0].To);

        var all = await client.GetAsync<ScenariosDocument>($"scenarios?count=7&origin={Start}");
        var one = await client.GetAsync<ScenariosDocument>($"scenarios?count=7&origin={Start}&series=b");

        Assert.Equal(Start + 1, all.Times[0]);
        Assert.Equal(all.Series[2].PowerMw, Assert.Single(one.Series).PowerMw);
        Assert.Equal(all.Series[0].PowerMw[6].Sum(), all.Series.Skip(1).Sum(farm => farm.PowerMw[6].Sum()), 1e-3);
    }
}
