using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Formats.Forecasts;

namespace Windcast.Cli.Undo;

internal sealed class ReissueCommand : IToolCommand
{
    private readonly ServiceArguments service = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("reissue", "Have a service issue the current hour again, now");
        var call = new ServiceCall(HttpMethod.Post, "/forecasts");

        service.AddTo(command);
        command.SetAction((parsed, cancellation) =>
            service.CallAsync<ForecastDocument>(parsed, terminal, call, Describe, cancellation));
        return command;
    }

    private static string Describe(ForecastDocument forecast) =>
        $"Issued the forecast from {forecast.Origin} as issue {forecast.Issue}, by {forecast.Model}.";
}
