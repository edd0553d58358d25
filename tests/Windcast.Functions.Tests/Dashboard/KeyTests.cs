using Microsoft.Playwright;
using Windcast.Functions.Tests.Support;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public class KeyTests : TestService
{
    private const string ReadKey = "secret-for-reading";
    private const string WriteKey = "secret-for-writing";

    private readonly Chromium chromium;

    public KeyTests(Chromium chromium)
    {
        this.chromium = chromium;
        Settings[nameof(WindcastOptions.ReadKeys)] = ReadKey;
        Settings[nameof(WindcastOptions.WriteKeys)] = WriteKey;
    }

    [SkippableFact]
    public async Task Dashboard_WithKeys_AsksOnce_OffersTheWriteKey_AndPutsNoneInAUrl()
    {
        await using var visit = await Visit.OpenAsync(chromium, Host.Address);
        await visit.SeeAsync("Enter your key");
        Assert.Empty(visit.Faults);

        await EnterAsync(visit, "secret-that-is-wrong");
        await visit.SeeAsync("That key was refused.");
        await EnterAsync(visit, ReadKey);
        await visit.SeeAsync("Add your first region");
        await visit.Page.ReloadAsync();

        await UploadFarmsAsync(visit);
        await visit.SeeAsync("This needs the write key.");
        await visit.Button("Enter another key").ClickAsync();
        await EnterAsync(visit, WriteKey);
        await UploadFarmsAsync(visit);
        await visit.Page.GetByRole(AriaRole.Cell, new() { Name = "Read", Exact = true }).WaitForAsync();

        await visit.Button("Forget key").ClickAsync();
        await visit.SeeAsync("Enter your key");

        Assert.DoesNotContain("secret", await visit.Page.EvaluateAsync<string>("JSON.stringify(localStorage)"));
        Assert.DoesNotContain(visit.Urls.Append(visit.Page.Url), url => url.Contains("secret", StringComparison.Ordinal));
    }

    private static async Task EnterAsync(Visit visit, string key)
    {
        await visit.Page.GetByLabel("API key").FillAsync(key);
        await visit.Page.Keyboard.PressAsync("Enter");
    }

    private static async Task UploadFarmsAsync(Visit visit)
    {
        var farms = new FilePayload { Name = "farms.csv", MimeType = "text/csv", Buffer = [.. "farm,capacity_mw\na,10\n"u8] };
        var chooser = await visit.Page.RunAndWaitForFileChooserAsync(() => visit.Button("Choose files").ClickAsync());
        await chooser.SetFilesAsync(farms);
    }
}
