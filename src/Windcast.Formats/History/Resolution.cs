using Windcast.Core.Regions;

namespace Windcast.Formats.History;

/// <summary>Infers the length of each reading from the spacing of the stamps, through gaps and changes of resolution.</summary>
internal static class Resolution
{
    private const int Hourly = Sample.MinutesPerHour;

    /// <summary>Steps of one size, between the stamps <paramref name="First"/> and <paramref name="Last"/>.</summary>
    private readonly record struct Stretch(int First, int Last, int Step)
    {
        public int Steps => Last - First;
    }

    /// <summary>Whether some step of up to an hour comes twice in a row, which is enough to infer the resolution.</summary>
    public static bool IsEvident(ReadOnlySpan<int> minutes) => EvenStretches(minutes).Exists(stretch => stretch.Steps >= 2);

    /// <param name="minutes">Rising, each once.</param>
    /// <returns>For each stamp, 1 to 60 minutes.</returns>
    public static byte[] Lengths(ReadOnlySpan<int> minutes, Stamps stamps)
    {
        var stretches = Trusted(EvenStretches(minutes), minutes.Length);
        var lengths = new byte[minutes.Length];
        var shift = stamps == Stamps.End ? 1 : 0;

        foreach (var stretch in stretches)
        {
            lengths.AsSpan(stretch.First + shift, stretch.Steps).Fill((byte)stretch.Step);
        }

        var nearest = 0;

        for (var index = 0; index < lengths.Length; index++)
        {
            if (lengths[index] > 0)
            {
                continue;
            }

            while (nearest + 1 < stretches.Count && stretches[nearest + 1].First - index < index - stretches[nearest].Last)
            {
                nearest++;
            }

            var usual = stretches.Count > 0 ? stretches[nearest].Step : StepOnClock(minutes[index]);
            lengths[index] = (byte)Math.Min(usual, RoomAround(minutes, index));
        }

        return lengths;
    }

    private static List<Stretch> EvenStretches(ReadOnlySpan<int> minutes)
    {
        var stretches = new List<Stretch>();

        for (int first = 0, last = 1; last < minutes.Length; last++)
        {
            var step = minutes[last] - minutes[last - 1];

            if (last + 1 == minutes.Length || minutes[last + 1] - minutes[last] != step)
            {
                if (step <= Hourly)
                {
                    stretches.Add(new Stretch(first, last, step));
                }

                first = last;
            }
        }

        return stretches;
    }

    /// <summary>A few long steps among short ones are taken as gaps, and many as a change of resolution.</summary>
    private static List<Stretch> Trusted(List<Stretch> stretches, int count)
    {
        var finest = stretches.Where(stretch => stretch.Steps >= 2).Select(stretch => stretch.Step).DefaultIfEmpty().Min();

        if (finest == 0)
        {
            finest = stretches.Select(stretch => stretch.Step).DefaultIfEmpty().Min();
        }

        return stretches.FindAll(stretch => stretch.Step == finest || stretch.Steps >= StepsNeeded(stretch, count));
    }

    private static int StepsNeeded(Stretch stretch, int count) =>
        (stretch.Step, stretch.First == 0, stretch.Last == count - 1) switch
        {
            (Hourly, true, _) => 1,
            (Hourly, _, true) => 2,
            (Hourly, _, _) or (_, true, _) or (_, _, true) => 3,
            _ => 6,
        };

    /// <summary>The longest step that divides the hour and passes through this minute.</summary>
    private static int StepOnClock(int minute) => (int)System.Numerics.BigInteger.GreatestCommonDivisor(minute, Hourly);

    private static int RoomAround(ReadOnlySpan<int> minutes, int index) => Math.Min(
        index > 0 ? minutes[index] - minutes[index - 1] : Hourly,
        index + 1 < minutes.Length ? minutes[index + 1] - minutes[index] : Hourly);
}
