using Microsoft.Playwright;
using Windcast.Functions.Ingest;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;
using static Microsoft.Playwright.Assertions;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public class SourceOfferTests(Chromium chromium) : TestService
{
    [SkippableFact]
    public async Task Dashboard_ARefusedFile_IsPreviewedAndReadAfterOneClick()
    {
        Visit.RequireBrowser();
        using var client = Region("coast");
        await client.DropAsync("farms.csv", "farm,capacity_mw\nnorth,100\n");
        await client.DropAsync("region.json", """{ "name": "The coast" /* ours */ }""");
        await client.DropAsync("power/a.csv", "time,Solar,Wind (kW)\n2024-05-14 01:00,1,61500\n2024-05-14 02:00,2,80000\n");
        await client.DropAsync("power/b.csv", "time,<b>x</b>,y\n2024-05-14 01:00,1,3\n2024-05-14 02:00,2,4\n");
        await using var visit = await Visit.OpenAsync(chromium, new Uri(Host.Address, "#/coast/data"));

        await visit.SeeAsync("'<b>x</b>' (1 to 2)");
        await Expect(visit.Page.Locator(".offer")).ToContainTextAsync("61.5");
        await visit.Button("Add this entry to region.json").ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Cell, new() { Name = "Refused", Exact = true })).ToHaveCountAsync(1);

        var ingests = (await client.GetAsync<Page<IngestDocument>>("ingests")).Items;
        var region = await Get<RegionStore>().GetAsync(RegionId.Parse("coast"), CancellationToken.None);

        Assert.Equal(2, ingests.Single(ingest => ingest.Path == "power/a.csv").Rows);
        Assert.Equal("The coast", region.Definition.Name);
        Assert.Empty(visit.Faults);
    }
}
