using System.Runtime.CompilerServices;

namespace Windcast.Core.Time;

/// <summary>One value an hour, with NaN for a gap. <paramref name="values"/> is not copied, so it must not change.</summary>
internal sealed class HourlySeries(Hour start, double[] values)
{
    public static HourlySeries Empty { get; } = new(default, []);

    public Period Period => new(start, start + values.Length);

    public ReadOnlySpan<double> Values => values;

    /// <summary>NaN in a gap, and outside <see cref="Period"/>.</summary>
    public double this[Hour hour]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)(hour - start) < (uint)values.Length ? values[hour - start] : double.NaN;
    }

    public static HourlySeries Generate(Period period, Func<Hour, double> valueAt)
    {
        var generated = new double[period.Length];

        for (var index = 0; index < generated.Length; index++)
        {
            generated[index] = valueAt(period.From + index);
        }

        return new HourlySeries(period.From, generated);
    }

    /// <summary>The values in <paramref name="period"/> that are not gaps.</summary>
    public IEnumerable<double> Known(Period period) =>
        period.Intersect(Period).Hours().Select(hour => this[hour]).Where(double.IsFinite);

    /// <summary>NaN where the period holds no value.</summary>
    public double Mean(Period period) => Known(period).DefaultIfEmpty(double.NaN).Average();
}
