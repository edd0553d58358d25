using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core.Wording;
using Windcast.Functions.Training;

namespace Windcast.Cli.Undo;

internal sealed class RollbackCommand : IToolCommand
{
    private readonly ServiceArguments service = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("rollback", "Take a region back to the model version before, with its references");
        var call = new ServiceCall(HttpMethod.Post, "/models/rollback");

        service.AddTo(command);
        command.SetAction((parsed, cancellation) =>
            service.CallAsync<VersionDocument>(parsed, terminal, call, Describe, cancellation));
        return command;
    }

    private static string Describe(VersionDocument version) =>
        $"Version {version.Version} forecasts again: {version.Model} on {Listing.Format(version.References, 12)}.";
}
