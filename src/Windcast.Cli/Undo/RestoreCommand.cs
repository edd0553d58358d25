using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Functions.Regions;

namespace Windcast.Cli.Undo;

internal sealed class RestoreCommand : IToolCommand
{
    private readonly ServiceArguments service = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("restore", "Bring back a deleted region");
        var call = new ServiceCall(HttpMethod.Post, "/restore");

        service.AddTo(command);
        command.SetAction((parsed, cancellation) =>
            service.CallAsync<RegionSummary>(parsed, terminal, call, Describe, cancellation));
        return command;
    }

    private static string Describe(RegionSummary region) => $"'{region.Id}' is in use again.";
}
