using Microsoft.Playwright;
using Windcast.Functions.Tests.Feeds;
using Windcast.Testing;
using Windcast.Testing.Feeds;
using static Microsoft.Playwright.Assertions;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public sealed class FeedViewTests(Chromium chromium, FedService service) : IClassFixture<FedService>
{
    [SkippableFact]
    public async Task NewUser_ChoosesFeedsAndDropsOnlyFarms_SeesTheirStateAForecastAndTheCredit()
    {
        using var folder = new ScratchFolder().Write("farms.csv", "farm,capacity_mw,latitude,longitude\nnorth,200,56.5,9\n");
        service.Server.Intercept = (request, answer) => request["run"] switch
        {
            "" => new StandInReply(403, "<b>Not today</b>"),
            "2026-06-14T00:00" => OpenMeteoStandIn.Error(429, "Daily API request limit exceeded."),
            _ => answer(),
        };
        await using var visit = await Visit.OpenAsync(chromium, service.Host.Address);

        await visit.Page.GetByRole(AriaRole.Combobox, new() { Name = "Weather" }).SelectOptionAsync("open-meteo");
        await visit.Page.GetByLabel("Measured total").SelectOptionAsync("entsoe");
        await visit.Page.GetByLabel("Bidding zone").FillAsync("DK1");
        await visit.Page.Locator("input[type=file]").First.SetInputFilesAsync(folder["farms.csv"]);

        await visit.SeeAsync("quota is used up until");
        await visit.SeeAsync("<b>Not today</b>");
        await visit.Link("Forecast").ClickAsync();
        await visit.Button("Download CSV").WaitForAsync();
        await Expect(visit.Link("Weather data by Open-Meteo.com (CC BY 4.0)"))
            .ToHaveAttributeAsync("href", "https://open-meteo.com/");

        Assert.Empty(visit.Faults);
    }
}
