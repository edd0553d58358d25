using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Windcast.Cli.Shell;

/// <summary>Finds a mistyped command or option, which the parser would take for an argument and so blame the next word.</summary>
internal static class Typos
{
    /// <summary>A sentence that names the first unknown word and suggests the nearest known one. Null if there is none.</summary>
    public static string? Describe(IReadOnlyList<string> arguments, ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;

        if (parsed.Action is HelpAction)
        {
            return null;
        }

        if (command is RootCommand && arguments is [var first, ..] && !first.StartsWith('-') && !first.StartsWith('['))
        {
            return $"There is no command '{first}'.{Suggest(first, command.Subcommands.Select(known => known.Name))}";
        }

        var options = command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)).Append("--help").ToList();
        var unknown = arguments
            .TakeWhile(argument => argument != "--")
            .Where(argument => LooksLikeOption(argument) && !IsValueOfOption(argument, parsed))
            .Select(argument => argument.Split('=', ':')[0])
            .FirstOrDefault(name => !options.Contains(name));
        var owner = command is RootCommand ? "windcast" : command.Name;

        return unknown is null ? null : $"{owner} has no option '{unknown}'.{Suggest(unknown, options)}";
    }

    private static bool LooksLikeOption(string argument) =>
        argument.StartsWith('-') && argument.TrimStart('-') is [var letter, ..] && char.IsLetter(letter);

    private static bool IsValueOfOption(string argument, ParseResult parsed) =>
        parsed.CommandResult.Children
            .OfType<OptionResult>()
            .Any(option => option.Tokens.Any(token => token.Value == argument));

    private static string Suggest(string typed, IEnumerable<string> known)
    {
        var word = typed.TrimStart('-').ToLowerInvariant();
        var nearest = known
            .Select(name => (Name: name, Word: name.TrimStart('-')))
            .Select(name => (name.Name, Edits: CountEdits(word, name.Word), IsLonger: IsShortFor(word, name.Word)))
            .Where(name => name.IsLonger || name.Edits <= Math.Clamp(word.Length / 3, 1, 3))
            .OrderBy(name => name.Edits)
            .Select(name => name.Name)
            .FirstOrDefault();

        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    private static bool IsShortFor(string word, string name) =>
        word.Length >= 3 && name.StartsWith(word, StringComparison.Ordinal);

    /// <summary>The optimal string alignment distance: insertions, deletions, substitutions and swaps of neighbours.</summary>
    private static int CountEdits(string from, string to)
    {
        var edits = new int[from.Length + 1, to.Length + 1];

        for (var row = 0; row <= from.Length; row++)
        {
            for (var column = 0; column <= to.Length; column++)
            {
                if (row == 0 || column == 0)
                {
                    edits[row, column] = row + column;
                    continue;
                }

                var substituted = edits[row - 1, column - 1] + (from[row - 1] == to[column - 1] ? 0 : 1);
                var best = Math.Min(substituted, Math.Min(edits[row - 1, column], edits[row, column - 1]) + 1);
                var isSwap = row > 1 && column > 1 && from[row - 1] == to[column - 2] && from[row - 2] == to[column - 1];

                edits[row, column] = isSwap ? Math.Min(best, edits[row - 2, column - 2] + 1) : best;
            }
        }

        return edits[from.Length, to.Length];
    }
}
