using Microsoft.Playwright;
using Windcast.Functions.Tests.Support;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public class UndoTests(Chromium chromium) : TestService
{
    [SkippableFact]
    public async Task Dashboard_EachWayToUndo_AsksFirst_AndThenDoesIt()
    {
        Visit.RequireBrowser();
        using var client = Region("nroth");
        await client.DropAsync("farms.csv", "farm,capacity_mw\na,100\n");
        await IssueAsync(client, Start);
        await client.DropAsync("power/<b> #1?.csv", $"time,a\n{Start - 1},5\n{Start},6\n");
        await using var visit = await Visit.OpenAsync(chromium, new Uri(Host.Address, "#/nroth/forecast"));

        await ConfirmAsync(visit, "Issue again", "Issue now");
        await visit.SeeAsync(", issue 2");

        await visit.Link("Data").ClickAsync();
        await ConfirmAsync(visit, "Withdraw", "Cancel");
        Assert.NotEmpty((await this.HistoryAsync("nroth")).Power);
        await ConfirmAsync(visit, "Withdraw", "Withdraw");
        await visit.SeeAsync("Withdrawn");
        Assert.Empty((await this.HistoryAsync("nroth")).Power);
        await ConfirmAsync(visit, "Reinstate", "Reinstate");

        await visit.Button("Mark bad data").ClickAsync();
        await visit.Page.GetByLabel("Meter").SelectOptionAsync("a");
        await visit.Page.GetByLabel("From").FillAsync($"{Start - 1}"[..16]);
        await visit.Page.GetByLabel("Until").FillAsync($"{Start}"[..16]);
        await visit.Button("Mark as bad").ClickAsync();
        await visit.SeeAsync("bad-data/2025");
        Assert.Equal(Start, (await this.HistoryAsync("nroth")).MeasuredPeriod.To);

        await ConfirmAsync(visit, "Delete region", "Delete");
        await ConfirmAsync(visit, "Restore", "Restore");
        await visit.SeeAsync("bad-data/2025");
    }

    private static async Task ConfirmAsync(Visit visit, string button, string answer)
    {
        var dialog = visit.Page.GetByRole(AriaRole.Dialog);

        await visit.Button(button).First.ClickAsync();
        await dialog.GetByRole(AriaRole.Button, new() { Name = answer, Exact = true }).ClickAsync();
        await dialog.WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }
}
