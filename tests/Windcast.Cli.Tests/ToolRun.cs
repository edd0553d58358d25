using System.Text.Json;
using Windcast.Cli.Shell;

namespace Windcast.Cli.Tests;

/// <summary>What one command line printed and returned.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static async Task<ToolRun> Execute(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exitCode = await Tool.RunAsync(arguments, new Terminal(output, error));

        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }
}
