using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Windcast.Formats.Forecasts;
using Windcast.Testing;
using static Microsoft.Playwright.Assertions;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public class ViewTests(Chromium chromium, RunningRegion service) : IClassFixture<RunningRegion>
{
    private const string Fan = "Measured and forecast power";

    /// <summary>Each view, and the last thing that it draws.</summary>
    private static readonly (string Name, string Drawn)[] Views =
    [
        ("Forecast", ".multiples svg"),
        ("Delivery", ".chart[aria-label^='Power in each'] svg"),
        ("Availability", "body:has([aria-label=Notices] table):not(:has(.loading))"),
        ("Farms", "body:has(.locator svg):has(.chart[aria-label^='Power against']):not(:has(.loading))"),
        ("Selection", ".locator svg"),
        ("Accuracy", "body:has(.outcome-controls):has(table)"),
        ("Data", "table"),
    ];

    [SkippableFact]
    public async Task EveryView_WithNamesThatLookLikeMarkup_ShowsThemAsText_WithoutErrors()
    {
        await using var visit = await Visit.OpenAsync(chromium, service.Host.Address);

        await TourAsync(visit, async view =>
        {
            await Expect(visit.Page).ToHaveTitleAsync($"{view} · {OddRegion.Name} · Windcast");
            await (view == "Data" ? Task.CompletedTask : visit.SeeAsync(OddRegion.Markup));
            Assert.Equal(0, await visit.Page.Locator(OddRegion.Injected).CountAsync());
        });

        Assert.Empty(visit.Faults);
    }

    [SkippableFact]
    public async Task EveryView_LightAndDark_PassesTheAccessibilityAudit()
    {
        Visit.RequireAxe();
        await using var visit = await Visit.OpenAsync(chromium, new Uri(service.Host.Address, "#new"), Visit.AddAxeAsync);
        await visit.SeeAsync("What a region's folder holds");
        var findings = (await visit.AuditAsync()).ToList();

        await visit.Page.GetByLabel("Region", new() { Exact = true }).SelectOptionAsync(RunningRegion.Id);
        await TourAsync(visit, async _ => findings.AddRange(await visit.AuditAsync()));

        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    [SkippableFact]
    public async Task Chart_ByKeyboard_TellsTheApisValues_InEitherZone()
    {
        await using var visit = await Visit.OpenAsync(chromium, service.LinkTo("forecast"));
        using var client = service.Region(RunningRegion.Id);
        var total = (await client.GetAsync<ForecastDocument>("forecasts/latest")).Series[0];
        var tooltip = visit.Page.Locator(".tooltip");

        await visit.Chart(Fan).PressAsync("End");
        await visit.Chart(Fan).PressAsync("ArrowLeft");
        await Expect(tooltip).ToContainTextAsync("Wed 12 Feb, 07:00 · +47 h");
        await Expect(tooltip).ToContainTextAsync($"Forecast {total.PowerMw[46]:N0} MW");
        await Expect(tooltip).ToContainTextAsync($"80% range {total.QuantilesMw[1][46]:N0}–{total.QuantilesMw[5][46]:N0} MW");
        await Expect(tooltip).ToContainTextAsync("Previous issue");

        await visit.Button("Kolkata").PressAsync("Enter");
        await visit.Chart(Fan).PressAsync("End");
        await Expect(tooltip).ToContainTextAsync("Wed 12 Feb, 13:30 · +48 h");
    }

    [SkippableFact]
    public async Task Link_ToAFarmWithAnOddId_SurvivesAReload()
    {
        var id = OddRegion.Region.Definition.Farms[^1].Id;
        await using var visit = await Visit.OpenAsync(chromium, service.LinkTo("farms"));

        await visit.Link(id).ClickAsync();
        await visit.Page.ReloadAsync();

        await visit.SeeAsync($"Power curve of {id}");
        await visit.Chart("Power against wind speed").WaitForAsync();
        Assert.Empty(visit.Faults);
    }

    [SkippableFact]
    public async Task Forecast_OldAndWithAFallback_SaysSo_AndShowsTheServicesRampsAndStorms()
    {
        const string Found = """
            {
              "thresholds": {"percent": 15, "hours": 3, "probability": 0.6},
              "ramps": [{
                "direction": "down", "from": "2025-02-10T12:00Z", "to": "2025-02-10T18:00Z", "probability": 0.72,
                "sizeMw": 150, "lowMw": 110, "highMw": 190
              }],
              "storms": [{"from": "2025-02-10T14:00Z", "to": "2025-02-10T16:00Z", "probability": 0.4, "windSpeed": 24.2}]
            }
            """;

        await using var visit = await Visit.OpenAsync(chromium, service.LinkTo("forecast"), async page =>
        {
            await EditForecastAsync(
                page, forecast => forecast["fallbacks"] = new JsonArray("The latest weather run is missing."));
            await page.RouteAsync("**/ramps?*", route => route.FulfillAsync(new() { Body = Found }));
        });

        await visit.SeeAsync("This forecast is 6 days old.");
        await visit.SeeAsync("A fallback was used. The latest weather run is missing.");
        await visit.SeeAsync("a 40% chance that turbines in the region stop, in wind of 24 m/s.");
        await visit.SeeAsync("At least 15% of capacity within 3 hours, with a chance of 60% or more.");
        await Expect(visit.Page.Locator(".ramps strong")).ToHaveTextAsync(["Down about 150 MW, 72% likely"]);
    }

    [SkippableFact]
    public async Task Forecast_LeftOpen_RefreshesItself_AndOutlastsAnOutage()
    {
        var model = "first";
        await using var visit = await Visit.OpenAsync(chromium, service.LinkTo("forecast"), async page =>
        {
            await page.Clock.InstallAsync();
            await EditForecastAsync(page, forecast => forecast["model"] = model);
        });
        await visit.Page.Locator(Views[0].Drawn).First.WaitForAsync();

        model = "second";
        await visit.Page.Clock.FastForwardAsync("01:01");
        await visit.SeeAsync("second model");

        await visit.Page.RouteAsync("**/api/**", route => route.AbortAsync());
        await visit.Page.Clock.FastForwardAsync("01:01");
        await visit.SeeAsync("What you see may be out of date. The service did not answer.");
        await Expect(visit.Chart(Fan)).ToBeVisibleAsync();

        await visit.Page.UnrouteAsync("**/api/**");
        await visit.Page.Clock.FastForwardAsync("00:11");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task View_WhoseRequestFails_ShowsLoadingAndThenTheCause_AndCanTryAgain()
    {
        var held = new TaskCompletionSource<IRoute>();
        await using var visit = await Visit.OpenAsync(
            chromium, service.LinkTo("accuracy"), page => page.RouteAsync("**/scores?*", held.SetResult, new() { Times = 1 }));

        await visit.SeeAsync("Loading the scores…");
        await (await held.Task).FulfillAsync(new() { Status = 503, Json = new { detail = "Storage did not answer." } });
        await visit.SeeAsync("Could not load the scores. Storage did not answer.");
        await visit.Button("Try again").ClickAsync();

        await visit.SeeAsync("Over 96 forecast hours");
    }

    [SkippableFact]
    public async Task Data_AFolderWithABadFileIsDraggedIn_AsksWhatItHolds_AndShowsWhyItWasRefused()
    {
        await using var visit = await Visit.OpenAsync(chromium, service.LinkTo("data"));
        using var folder = new ScratchFolder().Write("export/50% #1.csv", "colour,shape\nred,round\n");

        await visit.DragAsync(folder["export"], visit.Page.Locator(".drop"));
        await visit.Button("Measured power").ClickAsync();

        var row = visit.Page.GetByRole(AriaRole.Row).Filter(new() { HasText = "power/export/50% #1.csv" });
        await Expect(row).ToContainTextAsync("Refused");
        await Expect(row.GetByRole(AriaRole.Listitem)).ToContainTextAsync("time");
        Assert.Empty(visit.Faults);
    }

    private static async Task TourAsync(Visit visit, Func<string, Task> look)
    {
        // The region's clock has run on for a week, so the Delivery view is given a day that its forecasts cover.
        await visit.Page.RouteAsync(
            "**/delivery-day?*", route => route.ContinueAsync(new() { Url = $"{route.Request.Url}&date=2025-02-11" }));

        foreach (var (name, drawn) in Views)
        {
            await visit.Page.GetByRole(AriaRole.Navigation).GetByText(name).ClickAsync();
            await visit.Page.Locator("nav [aria-current]", new() { HasText = name }).WaitForAsync();
            await visit.Page.Locator(drawn).First.WaitForAsync();
            await look(name);
        }
    }

    private static Task EditForecastAsync(IPage page, Action<JsonNode> edit) =>
        page.RouteAsync("**/forecasts/latest?series=total", async route =>
        {
            var forecast = JsonNode.Parse(await (await route.FetchAsync()).TextAsync())!;
            edit(forecast);
            await route.FulfillAsync(new() { Body = forecast.ToJsonString() });
        });
}
