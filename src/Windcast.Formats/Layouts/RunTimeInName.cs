using System.Text.RegularExpressions;
using Windcast.Core.Time;
using Windcast.Formats.Cells;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Layouts;

/// <summary>The run time of a weather file that holds none: the last date and hour in its path, in UTC.</summary>
internal static partial class RunTimeInName
{
    /// <exception cref="Core.DataException">The path holds none.</exception>
    public static Hour Parse(InputFile file) => Find(file) ?? throw file.Error(
        "nothing gives its run time. Put it in the file's name, in UTC, like 2026-03-01T12 or 2026030112, or in a column "
        + "run_time. A long series with no run times, such as a reanalysis or Open-Meteo's Historical Forecast, is no "
        + $"forecast. {NotAForecast.Advice}");

    public static Hour? Find(InputFile file)
    {
        foreach (var match in DateAndHour().Matches(file.FullPath).Reverse())
        {
            var digits = string.Concat(match.Groups.Values.Skip(1).Select(group => group.Value));

            if (TimeText.TryParse(digits, _ => DateOrder.DayFirst, out var time))
            {
                return new Hour((int)(time.Minute / 60));
            }
        }

        return null;
    }

    [GeneratedRegex(
        "(?<![0-9])(19[89][0-9]|20[0-9]{2})[-_./]?([01][0-9])[-_./]?([0-3][0-9])"
        + "[-_./ ]?[Tt]?([01][0-9]|2[0-3])(?:00){0,2}(?![0-9])")]
    private static partial Regex DateAndHour();
}
