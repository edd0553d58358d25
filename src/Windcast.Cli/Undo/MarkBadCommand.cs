using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats.Availability;
using Windcast.Formats.Folders;
using Windcast.Functions.Ingest;

namespace Windcast.Cli.Undo;

internal sealed class MarkBadCommand : IToolCommand
{
    private readonly Argument<string?> folder =
        new("DIR") { Description = "A region's folder. For a service, give --region instead", Arity = ArgumentArity.ZeroOrOne };

    private readonly Option<string> farm = new("--farm") { Description = "A farm, or total", HelpName = "id", Required = true };
    private readonly Option<Hour?> from = CommonOptions.Date("--from", "When the fault began");
    private readonly Option<Hour?> to = CommonOptions.Date("--to", "When it ended");
    private readonly Option<string?> reason = new("--reason") { Description = "A note for people", HelpName = "text" };
    private readonly ServiceArguments service = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("mark-bad", "Mark a farm's period as bad data, in a folder or in a service")
        {
            folder, farm, from, to, reason,
        };

        from.Required = true;
        to.Required = true;
        service.Region.Required = false;
        service.AddTo(command);
        command.SetAction((parsed, cancellation) => RunAsync(parsed, terminal, cancellation));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var directory = parsed.GetValue(folder);
        var mark = new BadDataMark(
            parsed.GetValue(farm), $"{parsed.GetValue(from)}", $"{parsed.GetValue(to)}", parsed.GetValue(reason));

        if ((directory is null) == (parsed.GetValue(service.Region) is null))
        {
            throw new UsageException("Give either a folder, or --region for a region in a service.");
        }

        if (directory is null)
        {
            return await service.CallAsync<DropReceipt>(
                parsed,
                terminal,
                new ServiceCall(HttpMethod.Post, "/bad-data", mark),
                receipt => $"Dropped {receipt.Path}. Withdraw that file to remove the mark.",
                cancellation);
        }

        var (path, content) = mark.ToFile(RegionFolder.ReadDefinition(directory));
        using var file = new OutputFile(Path.Combine(directory, path));

        await file.Stream.WriteAsync(content, cancellation);
        file.Keep();

        if (parsed.GetValue(service.Json))
        {
            terminal.Json(new { Path = path });
        }
        else
        {
            terminal.Line($"Wrote {Path.Combine(directory, path)}. Delete that file to remove the mark.");
        }

        return Tool.Done;
    }
}
