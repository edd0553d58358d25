using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Rows;

/// <summary>
/// Reads a flag that tells the two passes through the repeated autumn hour apart. Some publishers set it all summer, and so in
/// the first pass. Others, such as ERCOT, set it only in the second. The rest of the file shows which is meant.
/// </summary>
/// <param name="readTimes">Makes a function that reads the time of a row, without the flag.</param>
internal sealed class DaylightFlag(DataRows rows, Column column, Func<DataRows, Func<Moment>> readTimes)
{
    /// <summary>In minutes. Rows this shortly before the change are certainly in summer time.</summary>
    private const int LateSummer = 30 * 24 * 60;

    private RepeatPass? passWhenSet;

    public RepeatPass ReadPass(Moment moment) => (passWhenSet ??= Survey(moment.Minute), IsSet(rows[column])) switch
    {
        (RepeatPass.Unmarked, _) or (_, null) => RepeatPass.Unmarked,
        (RepeatPass.First, true) or (RepeatPass.Second, false) => RepeatPass.First,
        _ => RepeatPass.Second,
    };

    private static bool? IsSet(ReadOnlySpan<char> cell) => cell.ToString().ToLowerInvariant() switch
    {
        "y" or "yes" or "true" or "t" or "1" or "ja" => true,
        "n" or "no" or "false" or "f" or "0" or "nein" => false,
        _ => null,
    };

    private RepeatPass Survey(int changeMinute)
    {
        using var ahead = rows.Reopen();
        var readTime = readTimes(ahead);
        var isClearInSummer = false;

        while (ahead.MoveNext())
        {
            var (moment, isSet) = (readTime(), IsSet(ahead[column]));

            if (!moment.MayRepeat && isSet == true)
            {
                return RepeatPass.First;
            }

            isClearInSummer |= !moment.MayRepeat && isSet == false && changeMinute - moment.Minute is > 0 and < LateSummer;
        }

        var isNamedForSecond = Heading.ToKey(column.Title) is "dstflag" or "repeatedhour" or "repeatedhourflag";
        return isClearInSummer || isNamedForSecond ? RepeatPass.Second : RepeatPass.Unmarked;
    }
}
