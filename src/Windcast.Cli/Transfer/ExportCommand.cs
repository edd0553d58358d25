using System.CommandLine;
using Windcast.Cli.Hosting;
using Windcast.Cli.Serve;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats;
using Windcast.Formats.Folders;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Cli.Transfer;

internal sealed class ExportCommand : IToolCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The folder to write" };
    private readonly Option<string> region = StorageArguments.Region();
    private readonly StorageArguments storage = new();
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Build(Terminal terminal)
    {
        var command = new Command("export", "Write a stored region back to a folder")
        {
            folder, region, storage.Data, storage.Storage, json,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed, terminal, cancellation));
        return command;
    }

    /// <summary>Its settings name the references in force, so that studies on the folder see what production does.</summary>
    private static async Task<Region> LoadAsync(StorageAccount account, RegionId id, CancellationToken cancellation)
    {
        var regions = new RegionStore(account, new UploadArchive(account));

        if (await regions.FindAsync(id, cancellation) is not { HasFarms: true, IsDeleted: false } stored)
        {
            throw new DataException($"The storage has no region '{id}' with a {RegionPaths.Farms}.");
        }

        if (!stored.Record.IsSettled)
        {
            throw new DataException(
                $"The files of '{id}' are still being read under its new definition. Let the service finish, and try again.");
        }

        var loaded = await new HistoryStore(account, regions).LoadAsync(stored, null, null, cancellation);
        var isEveryFarm = stored.References.Count == stored.Definition.Farms.Count;
        var settings = stored.Definition.Settings with
        {
            Reference = isEveryFarm ? null : stored.References,
            Weather = stored.Weather,
        };
        var definition = new RegionDefinition(id, settings, stored.Definition.Farms);

        return loaded.With(definition);
    }

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var id = RegionId.Parse(parsed.GetValue(region));
        var directory = NewFolder.Checked(parsed.GetRequiredValue(folder));

        async Task ExportAsync(string location) =>
            CleanFolder.Write(
                await terminal.WithProgressAsync("Reading", _ => LoadAsync(StorageLocation.Open(location), id, cancellation)),
                directory);

        await storage.UseAsync(parsed, terminal, ExportAsync, cancellation);

        if (parsed.GetValue(json))
        {
            terminal.Json(new { Region = id, Folder = directory });
        }
        else
        {
            terminal.Line($"Wrote '{id}' to {directory}.");
        }

        return Tool.Done;
    }
}
