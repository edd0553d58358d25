using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation;

/// <summary>A history cut in time. Nothing is ever chosen on the test period.</summary>
internal sealed record Split(Period Learning, Period Validation, Period Test)
{
    /// <summary>
    /// By default the last fifth of the usable history is for testing, and a quarter of the rest for validation.
    /// </summary>
    /// <exception cref="UsageException">The dates are out of order.</exception>
    /// <exception cref="DataException">The region has no measurements, or none to learn from.</exception>
    public static Split Create(Region region, Hour? validateFrom = null, Hour? testFrom = null, Hour? testTo = null)
    {
        var history = UsableHistory(region);
        var end = testTo ?? history.To;
        var usedEnd = Hour.Min(end, history.To);
        var test = testFrom ?? (validateFrom is { } from ? Between(from, usedEnd, 0.5) : Between(history.From, usedEnd, 0.8));
        var validation = validateFrom ?? Between(history.From, Hour.Min(test, history.To), 0.75);

        if (validateFrom >= testFrom || (testFrom ?? validateFrom) >= testTo)
        {
            throw new UsageException(
                "The dates are out of order: validation must start before the test, and the test before its end.");
        }

        if (validation <= history.From)
        {
            throw new DataException($"There is nothing to learn from before {validation}: the history runs from {history}.");
        }

        return new Split(new Period(history.From, validation), new Period(validation, test), new Period(test, end));
    }

    /// <summary>The measurements, less any that lie before the first weather run.</summary>
    private static Period UsableHistory(Region region)
    {
        var measured = region.MeasuredPeriod;

        if (measured.IsEmpty)
        {
            throw new DataException("The region has no measurements: put them in its power folder.");
        }

        return region.RunTimes is [var first, ..] && measured.Contains(first) ? measured with { From = first } : measured;
    }

    /// <summary>The hour at a share of the way between two others, rounded down to midnight unless they are close.</summary>
    private static Hour Between(Hour from, Hour to, double share)
    {
        var hour = from + (int)((to - from) * share);
        return to - from > 10 * Hour.PerDay ? hour - hour.OfDay : hour;
    }
}
