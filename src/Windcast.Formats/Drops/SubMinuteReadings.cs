using Windcast.Core.Regions;
using Windcast.Formats.History;

namespace Windcast.Formats.Drops;

/// <summary>
/// History holds nothing finer than a minute. This keeps the seconds of one series, and forms minutes if it needs to.
/// </summary>
internal sealed class SubMinuteReadings
{
    /// <summary>In seconds. Longer steps are those of a logger that aims at each minute and drifts.</summary>
    private const int MaxStep = 45;

    /// <summary>For each sample, how far its exact time lies after its minute. It ends at the last that is not 0.</summary>
    private readonly List<sbyte> offsets = [];

    public void Add(int index, int seconds)
    {
        while (offsets.Count < index)
        {
            offsets.Add(0);
        }

        offsets.Add((sbyte)seconds);
    }

    /// <summary>The mean power, or the energy, of each minute; null if the readings are a minute or more apart.</summary>
    /// <param name="samples">In the file's order, with NaN for a gap.</param>
    /// <param name="isGap">Whether a value marks a gap, and so must stay out of a mean.</param>
    public Sample[]? FormMinutes(Sample[] samples, Stamps stamps, bool isEnergy, Func<Sample, bool> isGap)
    {
        if (offsets.Count == 0)
        {
            return null;
        }

        long SecondAt(int index) => (samples[index].Minute * 60L) + (index < offsets.Count ? offsets[index] : 0);

        var seconds = Enumerable.Range(0, samples.Length).Select(SecondAt).Order().ToList();
        var steps = seconds.Skip(1).Zip(seconds, (next, second) => next - second).Order().ToList();

        // Many rows with the very same time are not a fast logger, but different things, which are reported as clashes.
        if (steps.Count == 0 || steps[steps.Count / 2] > MaxStep || steps[steps.Count / 4] == 0)
        {
            return null;
        }

        var scale = isEnergy ? 60.0 / steps[steps.Count / 2] : 1;

        return
        [
            .. Enumerable.Range(0, samples.Length)
                .GroupBy(index => (int)((SecondAt(index) + (stamps == Stamps.End ? 59 : 0)) / 60), index => samples[index])
                .Select(minute => new Sample(minute.Key, 0, scale * Mean(minute.Where(sample => !isGap(sample))))),
        ];
    }

    private static double Mean(IEnumerable<Sample> samples) =>
        samples.Select(sample => sample.Value).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
}
