using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Functions.Regions;

namespace Windcast.Cli.Undo;

internal sealed class DeleteCommand : IToolCommand
{
    private readonly ServiceArguments service = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("delete", "Hide and stop a region, which can be restored for 14 days");
        var call = new ServiceCall(HttpMethod.Delete, "");

        service.AddTo(command);
        command.SetAction((parsed, cancellation) =>
            service.CallAsync<DeletionDocument>(parsed, terminal, call, Describe, cancellation));
        return command;
    }

    private static string Describe(DeletionDocument deletion) =>
        $"Deleted '{deletion.Id}'. 'windcast restore --region {deletion.Id}' brings it back until "
        + $"{deletion.RestorableUntil.UtcDateTime:u}. After that, all its data is purged.";
}
