using System.CommandLine;
using Windcast.Cli.Hosting;
using Windcast.Cli.Serve;
using Windcast.Cli.Shell;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Cli.Transfer;

internal sealed class UploadCommand : IToolCommand
{
    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly Option<string> region = StorageArguments.Region();
    private readonly StorageArguments storage = new();
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Build(Terminal terminal)
    {
        var command = new Command("upload", "Drop a folder's files into a service's storage")
        {
            folder, region, storage.Data, storage.Storage, json,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed, terminal, cancellation));
        return command;
    }

    private static async Task<int> PutAsync(
        FolderDrop files, DropFolder drops, RegionId id, Action<double> progress, CancellationToken cancellation)
    {
        var done = 0;

        foreach (var (path, content) in files.Open())
        {
            await using (content)
            {
                await drops.PutAsync(id, path, content, TimeProvider.System.GetUtcNow(), cancellation);
            }

            progress((double)++done / files.Paths.Count);
        }

        return done;
    }

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var id = RegionId.Parse(parsed.GetValue(region));
        var files = new FolderDrop(parsed.GetRequiredValue(folder));

        async Task UploadAsync(string location)
        {
            var account = StorageLocation.Open(location);
            await account.Blobs.GetBlobContainerClient(StorageNames.DropContainer)
                .CreateIfNotExistsAsync(cancellationToken: cancellation);
            await terminal.WithProgressAsync(
                "Uploading", progress => PutAsync(files, new DropFolder(account), id, progress, cancellation));
        }

        await storage.UseAsync(parsed, terminal, UploadAsync, cancellation);

        if (parsed.GetValue(json))
        {
            terminal.Json(new { Region = id, Files = files.Paths });
        }
        else
        {
            terminal.Line(
                $"Dropped {files.Paths.Count.Grouped()} files. The service tells what became of each at "
                + $"/api/regions/{id}/ingests.");
        }

        return Tool.Done;
    }
}
