using System.CommandLine;
using Windcast.Core.Time;

namespace Windcast.Cli.Shell;

/// <summary>The dates that cut a history into learning, validation and test.</summary>
internal sealed class SplitArguments
{
    public Option<Hour?> ValidateFrom { get; } =
        CommonOptions.Date("--validate-from", "Where validation begins (the last quarter before the test)");

    public Option<Hour?> TestFrom { get; } =
        CommonOptions.Date("--test-from", "Where the test begins (the last fifth of the history)");

    public Option<Hour?> TestTo { get; } = CommonOptions.Date("--test-to", "Where the test ends (with the history)");
}
