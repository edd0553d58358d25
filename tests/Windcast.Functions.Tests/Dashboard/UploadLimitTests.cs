using Windcast.Functions.Tests.Support;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public class UploadLimitTests(Chromium chromium) : TestService
{
    [SkippableFact]
    public async Task Dashboard_AFileOverTheHostsLimit_SaysSoAndDoesNotSendIt()
    {
        using var folder = new ScratchFolder();

        using (var file = File.Create(folder["farms.csv"]))
        {
            file.SetLength((100 << 20) + 1);
        }

        await using var visit = await Visit.OpenAsync(chromium, Host.Address);
        var chooser = await visit.Page.RunAndWaitForFileChooserAsync(() => visit.Button("Choose files").ClickAsync());
        await chooser.SetFilesAsync(folder["farms.csv"]);

        await visit.SeeAsync("at most 100 MiB");
        Assert.DoesNotContain(visit.Urls, url => url.Contains("/files/", StringComparison.Ordinal));
    }
}
