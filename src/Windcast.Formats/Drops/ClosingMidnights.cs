using Windcast.Formats.History;

namespace Windcast.Formats.Drops;

/// <summary>
/// Some files end each day with 00:00 under that same day's date. This moves such readings to the end of their day.
/// </summary>
internal sealed class ClosingMidnights
{
    /// <summary>By the index of each sample at 00:00, the end of the day that its date names.</summary>
    private readonly Dictionary<int, int> nextMidnights = [];

    /// <param name="index">Of a sample whose time is 00:00.</param>
    public void Add(int index, int nextMidnight) => nextMidnights.Add(index, nextMidnight);

    /// <summary>Moves them only if that puts the whole series in order, so that a shuffled file is left as it is.</summary>
    /// <param name="samples">In the file's order, which may be newest first.</param>
    public void Settle(Sample[] samples)
    {
        foreach (var direction in (ReadOnlySpan<int>)[1, -1])
        {
            var closing = new Dictionary<int, int>();

            foreach (var (index, nextMidnight) in nextMidnights)
            {
                if (IsAfterItsDay(samples, index, nextMidnight, direction))
                {
                    closing[index] = nextMidnight;
                }
            }

            if (closing.Count > 0 && IsInOrder(samples, closing, direction))
            {
                foreach (var (index, minute) in closing)
                {
                    samples[index] = samples[index] with { Minute = minute };
                }

                return;
            }
        }
    }

    /// <summary>Whether the reading before this one is from the second half of the day that this one's date starts.</summary>
    private static bool IsAfterItsDay(Sample[] samples, int index, int nextMidnight, int direction) =>
        (uint)(index - direction) < (uint)samples.Length
        && nextMidnight - samples[index - direction].Minute is > 0 and < 12 * Sample.MinutesPerHour;

    private static bool IsInOrder(Sample[] samples, Dictionary<int, int> moved, int direction)
    {
        int MinuteAt(int index) => moved.GetValueOrDefault(index, samples[index].Minute);

        // The repeated autumn hour may step back by up to an hour.
        var steps = Enumerable.Range(1, samples.Length - 1).Select(index => direction * (MinuteAt(index) - MinuteAt(index - 1)));
        return steps.All(step => step > -Sample.MinutesPerHour) && 2 * steps.Count(step => step < 0) < samples.Length - 1;
    }
}
