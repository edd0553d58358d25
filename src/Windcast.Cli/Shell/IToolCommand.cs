using System.CommandLine;

namespace Windcast.Cli.Shell;

/// <summary>One command of the tool. Every class that implements this is found and listed; nothing else registers it.</summary>
internal interface IToolCommand
{
    /// <summary>
    /// The command with its options and action. Actions return an exit code, or throw a data or usage exception.
    /// </summary>
    Command Build(Terminal terminal);
}
