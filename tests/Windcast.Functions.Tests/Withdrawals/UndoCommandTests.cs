using Windcast.Cli.Shell;
using Windcast.Functions.Tests.Support;
using static Windcast.Functions.Tests.Support.TestRegions;

namespace Windcast.Functions.Tests.Withdrawals;

public class UndoCommandTests : TestService
{
    private const string Key = "writer";

    public UndoCommandTests() => Settings[nameof(WindcastOptions.WriteKeys)] = Key;

    [Fact]
    public async Task EachCommand_DoesItsWorkInTheService_OrSaysWhyNot()
    {
        using var client = Region("north");
        client.Http.DefaultRequestHeaders.Add("X-Api-Key", Key);
        Clock.Set(Start.Time);
        await client.DropAsync("farms.csv", "farm,capacity_mw\na,100\n");
        await client.DropAsync("power/a #1.csv", $"time,a\n{Start},5\n");

        await AssertRunAsync(2, "write key", "withdraw", "power/a #1.csv", "--key", "wrong");
        await AssertRunAsync(2, "PATH must be", "withdraw", "..");
        await AssertRunAsync(1, "no upload of 'power/b.csv'", "withdraw", "power/b.csv");
        await AssertRunAsync(0, "Withdrew 1 upload", "withdraw", "power/a #1.csv");
        await AssertRunAsync(0, "already withdrawn", "withdraw", "power/a #1.csv");
        await AssertRunAsync(0, "Reinstated 1 upload", "withdraw", "power/a #1.csv", "--undo");
        await AssertRunAsync(2, "Unknown farm 'b'", "mark-bad", "--farm", "b", "--from", "2025-01-01", "--to", "2025-01-02");
        await AssertRunAsync(0, "Dropped bad-data/", "mark-bad", "--farm", "a", "--from", "2025-01-01", "--to", "2025-01-02");
        await AssertRunAsync(0, "as issue", "reissue");
        await AssertRunAsync(1, "no earlier model", "rollback");
        await AssertRunAsync(0, "windcast restore --region north", "delete");
        await AssertRunAsync(1, "is deleted", "reissue");
        await AssertRunAsync(0, "in use again", "restore");
    }

    private async Task AssertRunAsync(int exitCode, string text, params string[] arguments)
    {
        using var output = new StringWriter();
        string[] key = arguments.Contains("--key") ? [] : ["--key", Key];
        var code = await Tool.RunAsync(
            [.. arguments, .. key, "--region", "north", "--url", $"{Host.Address}"], new Terminal(output, output));

        Assert.Contains(text, output.ToString());
        Assert.Equal(exitCode, code);
    }
}
