using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Drops;

/// <summary>The run time of a weather file that holds none: the last date and hour in its path, in UTC.</summary>
internal static partial class RunTimeInName
{
    /// <returns>In minutes since 1970-01-01T00:00Z.</returns>
    public static int Parse(InputFile file)
    {
        foreach (var match in DateAndHour().Matches(file.FullPath).Reverse())
        {
            var digits = string.Concat(match.Groups.Values.Skip(1).Select(group => group.Value));

            if (TimeText.TryParse(digits, _ => DateOrder.DayFirst, out var time))
            {
                return (int)time.Minute;
            }
        }

        throw file.Error(
            "nothing gives its run time. "
            + "Put it in the file's name, in UTC, like 2026-03-01T12 or 2026030112, or in a column run_time.");
    }

    [GeneratedRegex(
        "(?<![0-9])(19[89][0-9]|20[0-9]{2})[-_./]?([01][0-9])[-_./]?([0-3][0-9])"
        + "[-_./ ]?[Tt]?([01][0-9]|2[0-3])(?:00){0,2}(?![0-9])")]
    private static partial Regex DateAndHour();
}
