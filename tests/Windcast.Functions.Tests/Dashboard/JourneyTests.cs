using Microsoft.Playwright;
using Windcast.Cli.Demo;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Formats.Forecasts;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Notices;
using Windcast.Functions.Regions;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Testing;
using static Microsoft.Playwright.Assertions;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Dashboard;

/// <summary>What a new user does, on a service that starts empty.</summary>
[Collection(nameof(InBrowser))]
public class JourneyTests : TestService
{
    private readonly Chromium chromium;

    public JourneyTests(Chromium chromium)
    {
        this.chromium = chromium;
        Settings[nameof(WindcastOptions.ForecastOnArrival)] = "true";
    }

    [SkippableFact]
    public async Task NewUser_UploadsAFolder_SeesItsForecast_DownloadsIt_SelectsAndApplies()
    {
        using var client = Region("coast");
        Clock.Set(IssueSchedule.DueAt(Start).AddMinutes(5));
        await using var visit = await Visit.OpenAsync(chromium, Host.Address);

        await UploadAsync(visit);
        await SeeForecastAsync(visit, client);
        await DownloadAsync(visit);
        await EnterAndEndNoticeAsync(visit, client);
        await SelectAndApplyAsync(visit, client);

        Assert.Empty(visit.Faults);
    }

    [SkippableFact]
    public async Task Selection_ThatWouldTakeLong_ShowsItsProgress_AndCanBeCancelled()
    {
        Visit.RequireBrowser();
        using var client = Region("large");
        var region = Simulator.Create(new SimulationSettings(Farms: 30, Days: 42));
        await this.FeedAsync(client, region.WithSettings(settings => settings with { Model = "climatology" }), Start);
        await using var visit = await Visit.OpenAsync(chromium, new Uri(Host.Address, "#/large/selection"));

        await visit.SeeAsync("No selection yet");
        await visit.Page.GetByLabel("Method").SelectOptionAsync("exhaustive");
        await visit.Button("Start selection").ClickAsync();
        await visit.SeeAsync("of 1,073,741,823 sets scored");
        await visit.Button("Cancel").ClickAsync();
        await visit.SeeAsync("This selection was cancelled");

        Assert.Empty(visit.Faults);
    }

    private static async Task UploadAsync(Visit visit)
    {
        using var folder = new SimulatedFeed(OddRegion.Region).History(Start).ToFolder().Write("README.md", "Not data.");

        await visit.SeeAsync("Add your first region");
        await visit.Page.GetByLabel("Region id").FillAsync("coast");
        var chooser = await visit.Page.RunAndWaitForFileChooserAsync(() => visit.Button("Choose a folder").ClickAsync());
        await chooser.SetFilesAsync(folder.Path);

        await Expect(visit.Page.GetByRole(AriaRole.Cell, new() { Name = "Read", Exact = true })).ToHaveCountAsync(5);
        await Expect(visit.Page.GetByRole(AriaRole.Progressbar)).ToHaveCountAsync(0);
    }

    private static async Task SeeForecastAsync(Visit visit, RegionClient client)
    {
        await visit.Link("Forecast").ClickAsync();
        await visit.Chart("Measured and forecast power").WaitForAsync();
        var forecast = await client.GetAsync<ForecastDocument>("forecasts/latest");

        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync(OddRegion.Name);
        await Expect(visit.Page.Locator(".stats > div", new() { HasText = "Highest ahead" }))
            .ToContainTextAsync($"{forecast.Series[0].PowerMw.Max():N0} MW");
    }

    private static async Task DownloadAsync(Visit visit)
    {
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Button("Download CSV").ClickAsync());
        var rows = (await File.ReadAllLinesAsync(await download.PathAsync())).Select(line => line.Split(',')).ToList();
        var rowsBySeries = rows.CountBy(row => row[3]).ToDictionary();

        Assert.Equal("coast-2025-02-10T07.csv", download.SuggestedFilename);
        Assert.Equal(["origin", "time", "model", "series", "power_mw"], rows[0][..5]);
        Assert.All(["total", OddRegion.Markup, $"'{OddRegion.Formula}"], series => Assert.Equal(48, rowsBySeries[series]));
    }

    private static async Task EnterAndEndNoticeAsync(Visit visit, RegionClient client)
    {
        await visit.Link("Availability").ClickAsync();
        await visit.Button("Kolkata").ClickAsync();
        await visit.Page.GetByLabel("Applies to").SelectOptionAsync(OddRegion.Markup);
        await visit.Page.GetByLabel("Still available").FillAsync("2.5");
        await visit.Page.GetByLabel("From (").FillAsync("2025-02-11T06:00");
        await visit.Button("Enter notice").ClickAsync();
        await visit.SeeAsync("Outage, 2.50");

        var entered = Assert.Single((await client.GetAsync<Page<NoticeDocument>>("notices")).Items);
        Assert.Equal((OddRegion.Markup, new DateTimeOffset(2025, 2, 11, 0, 30, 0, TimeSpan.Zero)), (entered.Farm, entered.From));

        visit.Page.Dialog += (_, dialog) => _ = dialog.AcceptAsync();
        await visit.Button("Cancel").ClickAsync();
        await visit.SeeAsync("No notices");
    }

    private static async Task SelectAndApplyAsync(Visit visit, RegionClient client)
    {
        await visit.Link("Selection").ClickAsync();
        await visit.Page.GetByText("More options").ClickAsync();
        await visit.Page.GetByLabel("Must include").FillAsync(OddRegion.Markup);
        await visit.Button("Start selection").ClickAsync();
        await visit.Page.GetByLabel("Number of farms", new() { Exact = true }).SelectOptionAsync("1");
        await visit.Button("Apply").ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("This meter gives");
        await visit.Button("Use this set").ClickAsync();
        await visit.SeeAsync("Applied 1 reference farm.");
        await visit.Link("Follow it under model versions").ClickAsync();

        var inUse = visit.Page.GetByRole(AriaRole.Row).Filter(new() { HasText = "In use" });
        await Expect(inUse.GetByRole(AriaRole.Cell).Nth(3)).ToHaveTextAsync(OddRegion.Markup);

        var region = await client.GetAsync<RegionDocument>("../coast");
        Assert.Equal([OddRegion.Markup], region.References);
        Assert.Equal(WeatherScope.All, region.CurrentModel!.Weather);
    }
}
