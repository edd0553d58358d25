using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Rows;

namespace Windcast.Formats.Drops;

/// <summary>
/// Places one series' readings from the hour that the autumn clock change repeats: by their marks, such as 2A and 2B, or else
/// by the order of their rows.
/// </summary>
internal sealed class RepeatedHours
{
    private const int MinutesPerWeek = 7 * 24 * 60;

    private readonly List<Reading> readings = [];

    /// <param name="index">Of a sample that has been given the time <see cref="Moment.Minute"/>.</param>
    public void Add(int index, int line, RowTime time) => readings.Add(new Reading(index, line, time.Moment, time.Seconds));

    /// <summary>
    /// Moves the second pass to its time. Where the hour appears only once and unmarked, its values are taken out.
    /// </summary>
    /// <param name="samples">In the file's order.</param>
    /// <returns>The first line of each hour that was taken out.</returns>
    public List<int> Settle(Span<Sample> samples)
    {
        var unsettled = new List<int>();

        if (readings.Count == 0)
        {
            return unsettled;
        }

        var isNewestFirst = samples[0].Minute > samples[^1].Minute;

        // Weeks of Unix time start on Thursdays, so no clock change lies in two of them.
        foreach (var change in readings.GroupBy(reading => reading.Moment.Minute / MinutesPerWeek))
        {
            var inOrder = (isNewestFirst ? change.Reverse() : change).ToList();
            var hasSecondMarks = inOrder.Exists(reading => reading.Moment.Pass == RepeatPass.Second);

            if (!Place(SelectRepeated(inOrder, samples), hasSecondMarks, samples))
            {
                unsettled.Add(change.First().Line);
            }
        }

        return unsettled;
    }

    /// <summary>
    /// In Berlin, a clock shows 02:00 twice and 03:00 once. Many files with end stamps instead end the first pass at 03:00, and
    /// so write 02:00 once and 03:00 twice.
    /// </summary>
    private static List<Reading> SelectRepeated(List<Reading> change, Span<Sample> samples)
    {
        var starts = change.FindAll(reading => reading.Moment.Edge == RepeatEdge.Start);
        var ends = change.FindAll(reading => reading.Moment.Edge == RepeatEdge.End);
        var endsInFirstPass = ends is [{ Moment.Pass: RepeatPass.First }]
            && !change.Exists(reading => reading.Moment.Pass == RepeatPass.Second);
        var isEndRepeated = (ends.Count > 1 || endsInFirstPass) && starts is [] or [{ Moment.Pass: not RepeatPass.Second }];

        if (!isEndRepeated)
        {
            return change.FindAll(reading => reading.Moment.IsRepeated);
        }

        foreach (var end in ends)
        {
            samples[end.Index] = samples[end.Index] with { Minute = end.Moment.Minute - Sample.MinutesPerHour };
        }

        return
        [
            .. change.Except(starts).Select(reading => reading.Moment.IsRepeated
                ? reading
                : reading with { Moment = reading.Moment with { Minute = reading.Moment.Minute - Sample.MinutesPerHour } }),
        ];
    }

    /// <returns>False if a value was taken out, because nothing shows which pass it belongs to.</returns>
    private static bool Place(List<Reading> repeated, bool hasSecondMarks, Span<Sample> samples)
    {
        var turns = Enumerable.Range(0, repeated.Count)
            .Where(at => at > 0 && repeated[at].Second <= repeated[at - 1].Second)
            .ToList();
        var seen = new HashSet<long>();
        var isWhole = true;

        foreach (var (at, reading) in repeated.Index())
        {
            ref var sample = ref samples[reading.Index];
            var isMarked = hasSecondMarks || (reading.Moment.Pass == RepeatPass.First && turns.Count == 0);
            var isAfterTurn = !seen.Add(reading.Second) || (turns is [var turn] && at >= turn);

            if (!isMarked && turns.Count == 0)
            {
                isWhole &= double.IsNaN(sample.Value);
                sample = sample with { Value = double.NaN };
            }
            else if (isMarked ? reading.Moment.Pass == RepeatPass.Second : isAfterTurn)
            {
                sample = sample with { Minute = sample.Minute + reading.Moment.Later - reading.Moment.Minute };
            }
        }

        return isWhole;
    }

    private sealed record Reading(int Index, int Line, Moment Moment, int Seconds)
    {
        public long Second => (Moment.Minute * 60L) + Seconds;
    }
}
