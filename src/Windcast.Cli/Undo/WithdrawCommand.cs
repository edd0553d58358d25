using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Functions.Withdrawals;

namespace Windcast.Cli.Undo;

internal sealed class WithdrawCommand : IToolCommand
{
    private readonly Argument<string> path = new("PATH") { Description = "The file's path in the region, like power/march.csv" };
    private readonly Option<string?> hash = new("--hash") { Description = "Only the upload with this hash, or its start" };
    private readonly Option<bool> undo = new("--undo") { Description = "Reverse a withdrawal, and use the uploads again" };
    private readonly ServiceArguments service = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("withdraw", "Take back a file from a service, as if it had never been sent")
        {
            path, hash, undo,
        };

        service.AddTo(command);
        command.SetAction((parsed, cancellation) =>
            service.CallAsync<WithdrawalDocument>(parsed, terminal, ToCall(parsed), Describe, cancellation));
        return command;
    }

    private static string Describe(WithdrawalDocument withdrawal) => withdrawal switch
    {
        { Changed: 0, Withdrawn: true } => $"{withdrawal.Path} was already withdrawn. Nothing changed.",
        { Changed: 0 } => $"{withdrawal.Path} was not withdrawn. Nothing changed.",
        { Withdrawn: true } =>
            $"Withdrew {Figures.Counted(withdrawal.Changed, "upload")} of {withdrawal.Path}. Add --undo to reverse that.",
        _ => $"Reinstated {Figures.Counted(withdrawal.Changed, "upload")} of {withdrawal.Path}.",
    };

    private ServiceCall ToCall(ParseResult parsed)
    {
        var parts = parsed.GetRequiredValue(path).Replace('\\', '/').Split('/');

        // In an address these would lead to another route, such as the one that deletes the region.
        if (parts.Any(part => part is "" or "." or ".."))
        {
            throw new UsageException("PATH must be the file's path within the region, like power/march.csv.");
        }

        var collection = parsed.GetValue(undo) ? "withdrawals" : "files";
        var route = $"/{collection}/{string.Join('/', parts.Select(Uri.EscapeDataString))}";
        var query = parsed.GetValue(hash) is { } given ? $"?hash={Uri.EscapeDataString(given)}" : "";

        return new ServiceCall(HttpMethod.Delete, route + query);
    }
}
