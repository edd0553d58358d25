using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Functions.Tests.Support;
using Windcast.Testing;
using static Microsoft.Playwright.Assertions;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public class ProviderViewTests(Chromium chromium) : TestService
{
    [SkippableFact]
    public async Task Dashboard_AWeekAheadWithALateProviderAndARival_ShowsEach()
    {
        Visit.RequireBrowser();
        var origin = Hour.Parse("2025-01-09T07:00Z");
        var region = Simulator.Create(new SimulationSettings(Farms: 1, Days: 10) { SecondProvider = true })
            .WithSettings(settings => settings with { HorizonHours = 168 });
        using var client = Region("week");

        await this.FeedAsync(client, region, origin - 2);
        await client.DropAsync(
            "rivals/vendor/a.csv", $"issued,time,total\n{origin - 3},{origin - 1},11\n{origin - 3},{origin},20\n");
        await IssueAsync(client, origin - 2);
        await this.FeedAsync(client, region.OnlyProviders(["default"]), origin);
        await IssueAsync(client, origin);
        await this.RunNightAsync(client);

        await using var visit = await Visit.OpenAsync(chromium, new Uri(Host.Address, "#/week/forecast"));
        await visit.SeeAsync("Two days back, a week ahead");
        var providers = visit.Page.GetByLabel("Weather providers").Last.Locator("tbody tr");

        Assert.Matches("^default.*On time$", await providers.First.TextContentAsync());
        Assert.Matches("^second.*Late$", await providers.Last.TextContentAsync());

        await visit.Link("Accuracy").ClickAsync();
        await visit.SeeAsync("vendor");
        await visit.SeeAsync("Too early to tell");

        await visit.Button("1 h").ClickAsync();
        var chart = visit.Chart("Past forecasts and measured power");
        await Expect(chart.Locator("[aria-label=line][stroke-dasharray] path")).ToHaveCountAsync(1);
        await chart.PressAsync("Home");
        await Expect(visit.Page.Locator(".tooltip")).ToContainTextAsync("vendor 11");
        await chart.PressAsync("ArrowRight");
        await Expect(visit.Page.Locator(".tooltip")).ToContainTextAsync("vendor 20");
        Assert.Empty(visit.Faults);
    }
}
