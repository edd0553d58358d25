using System.CommandLine;
using System.Globalization;
using Windcast.Core.Forecasting;
using Windcast.Core.Time;
using Windcast.Core.Wording;

namespace Windcast.Cli.Shell;

/// <summary>Arguments and options that mean the same in every command.</summary>
internal static class CommonOptions
{
    public static Argument<string> Folder() => new("DIR") { Description = "The region's folder, which holds farms.csv" };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document" };

    public static Option<bool> Raw() => new("--raw") { Description = "Use measurements as given, ignoring quality flags" };

    public static Option<Hour?> Date(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "date",
        CustomParser = result =>
        {
            if (Hour.TryParse(result.Tokens[0].Value, out var hour))
            {
                return hour;
            }

            result.AddError(
                $"{name} needs a date or a whole hour, like 2026-03-01 or 2026-03-01T12:00Z, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    public static Option<int?> Horizon() =>
        Count("--horizon", $"Hours ahead ({Forecast.DefaultHorizon})", max: Forecast.MaxHorizon);

    /// <summary>One of an enum's members; null when the option is absent.</summary>
    public static Option<T?> Choice<T>(string name, string description, T usual)
        where T : struct, Enum => new(name)
        {
            Description = $"{description}: {Choices.Names<T>()} ({Choices.GetName(usual)})",
            HelpName = "name",
            CustomParser = result =>
            {
                var choice = Choices.Find<T>(result.Tokens[0].Value);

                if (choice is null)
                {
                    result.AddError($"{name} needs one of {Choices.Names<T>()}, not '{result.Tokens[0].Value}'.");
                }

                return choice;
            },
        };

    /// <summary>Null when the option is absent.</summary>
    public static Option<double?> Number(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "x",
        CustomParser = result =>
        {
            if (double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            {
                return number;
            }

            result.AddError($"{name} needs a number, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    /// <summary>A comma-separated list; null when the option is absent.</summary>
    public static Option<IReadOnlyList<string>?> List(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "a,b",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var items = result.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

            if (items.Length == 0)
            {
                result.AddError($"{name} needs at least one name.");
            }

            return items;
        },
    };

    /// <summary>
    /// A whole number from <paramref name="min"/> to <paramref name="max"/>; null when the option is absent.
    /// </summary>
    public static Option<int?> Count(string name, string description, int min = 1, int max = int.MaxValue) => new(name)
    {
        Description = description,
        HelpName = "n",
        CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, out var count) && count >= min && count <= max)
            {
                return count;
            }

            var range = max == int.MaxValue ? $"of at least {min}" : $"from {min} to {max}";
            result.AddError($"{name} needs a whole number {range}, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };
}
