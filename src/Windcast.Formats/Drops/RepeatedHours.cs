using Windcast.Formats.Cells;
using Windcast.Formats.History;

namespace Windcast.Formats.Drops;

/// <summary>
/// Places one series' readings from the hour that the autumn clock change repeats, by the order of their rows.
/// </summary>
internal sealed class RepeatedHours
{
    private const int MinutesPerDay = 24 * 60;

    private readonly List<(int Index, int Line, Moment Moment)> readings = [];

    /// <param name="index">Of a sample that has been given the earlier of its two times.</param>
    public void Add(int index, int line, Moment moment) => readings.Add((index, line, moment));

    /// <summary>Moves the second pass to its time. Where the hour appears only once, its values are taken out.</summary>
    /// <param name="samples">In the file's order.</param>
    /// <returns>The first line of each hour that was taken out.</returns>
    public List<int> Settle(Span<Sample> samples)
    {
        var unsettled = new List<int>();
        var isNewestFirst = readings.Count > 0 && samples[0].Minute > samples[^1].Minute;

        foreach (var change in readings.GroupBy(reading => reading.Moment.Minute / (7 * MinutesPerDay)))
        {
            var pass = (isNewestFirst ? change.Reverse() : change).ToList();
            var turns = Enumerable.Range(1, pass.Count - 1)
                .Where(at => pass[at].Moment.Minute <= pass[at - 1].Moment.Minute)
                .ToList();
            var seen = new HashSet<int>();
            var isLost = false;

            foreach (var (at, (index, _, moment)) in pass.Index())
            {
                if (turns.Count == 0)
                {
                    isLost |= !double.IsNaN(samples[index].Value);
                    samples[index] = samples[index] with { Value = double.NaN };
                }
                else if (!seen.Add(moment.Minute) || (turns is [var turn] && at >= turn))
                {
                    samples[index] = samples[index] with { Minute = samples[index].Minute + moment.Later - moment.Minute };
                }
            }

            if (isLost)
            {
                unsettled.Add(change.First().Line);
            }
        }

        return unsettled;
    }
}
