using System.CommandLine;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Cli.Shell;
using Windcast.Core;

namespace Windcast.Cli.Serve;

/// <summary>Which storage a command works on: the emulator's, in a folder, or a given account.</summary>
internal sealed class StorageArguments
{
    private const string Variable = "WINDCAST_STORAGE";

    public Option<string?> Data { get; } =
        new("--data") { Description = "The folder of the local storage (one for this user)", HelpName = "dir" };

    public Option<string?> Storage { get; } = new("--storage")
    {
        Description = $"An Azure storage account's name, or a connection string ({Variable})",
        HelpName = "account",
    };

    public static Option<string> Region() =>
        new("--region") { Description = "The region's id in the service", HelpName = "id", Required = true };

    /// <summary>
    /// Runs <paramref name="work"/> with the storage's name or connection string, and the emulator for as long as it needs it.
    /// </summary>
    public async Task UseAsync(ParseResult parsed, Terminal terminal, Func<string, Task> work, CancellationToken cancellation)
    {
        var (folder, given) = (parsed.GetValue(Data), parsed.GetValue(Storage));

        if (folder is not null && given is not null)
        {
            throw new UsageException("Give --data or --storage, not both.");
        }

        given ??= folder is null && Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } set ? set : null;

        await using var azurite = given is null
            ? await Azurite.StartAsync(folder ?? Azurite.DefaultFolder, terminal.Note, cancellation)
            : null;
        await StorageLocation.UseAsync(() => work(given ?? azurite!.ConnectionString));
    }
}
