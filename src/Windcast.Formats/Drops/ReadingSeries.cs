using Windcast.Core.Regions;
using Windcast.Core.Weather;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Collects the readings of one column for one farm, and turns them into samples that can be stored.</summary>
internal sealed class ReadingSeries(string series, Column column, Stamps stamps)
{
    /// <summary>ENTSO-E's n/e: the area has none of this technology. It adds nothing to a sum, and alone is a gap.</summary>
    public const double NotExpected = double.NegativeInfinity;

    /// <summary>
    /// This many values, all whole hours apart, count as hourly even if the table's other farms report more often.
    /// </summary>
    private const int EnoughToBeHourly = 6;

    private readonly SampleList list = new();
    private readonly RepeatedHours repeated = new();
    private readonly ClosingMidnights midnights = new();
    private readonly SubMinuteReadings seconds = new();

    public Channel Channel { get; } = new(series, column.Quantity, Stamps: stamps);

    public Column Column => column;

    /// <summary>For a rival's forecast, the minute in which it was issued.</summary>
    public int Issued { get; init; }

    /// <param name="value">As written. A gap is added too, since its stamp shows the resolution.</param>
    public void Add(RowTime time, double value, int line)
    {
        if (time.Moment.IsRepeated || (time.Moment.Edge == RepeatEdge.End && stamps == Stamps.End && time.Length == 0))
        {
            repeated.Add(list.Count, line, time);
        }

        if (time.NextMidnight != 0)
        {
            midnights.Add(list.Count, time.NextMidnight);
        }

        if (time.Seconds != 0)
        {
            seconds.Add(list.Count, time.Seconds);
        }

        list.Add(new Sample(time.Moment.Minute + (stamps == Stamps.End ? time.Length : 0), time.Length, value));
    }

    /// <summary>In order and in MW, MWh or m/s, with their lengths where the file shows them, and with no gaps.</summary>
    public Memory<Sample> Finish(DataRows rows, Drop drop, double capacityMw)
    {
        var all = list.Take();

        foreach (var line in repeated.Settle(all))
        {
            const string Text =
                "the clock change repeats this hour, but it appears only once. It could be either, so it is left out.";
            rows.Warn("repeated hour", Text, line);
        }

        bool IsMarker(Sample written)
        {
            var isMarker = IsGap(written, capacityMw);

            if (isMarker)
            {
                WarnOfGap(drop, written);
            }

            return isMarker;
        }

        midnights.Settle(all);
        all = seconds.FormMinutes(all, stamps, column.Quantity == Quantity.EnergyMwh, IsMarker) ?? all;

        var samples = drop.Distinct(rows.Table.File, series, all);
        samples = IsHourlyAmongGaps(samples.Span) ? SampleList.WithoutGaps(samples) : samples;

        SetLengths(samples.Span, rows, drop);
        Convert(samples.Span, drop, capacityMw);
        return SampleList.WithoutGaps(samples);
    }

    private static bool IsHourlyAmongGaps(ReadOnlySpan<Sample> samples)
    {
        var count = 0;
        int? minuteOfHour = null;

        foreach (var sample in samples)
        {
            if (!double.IsNaN(sample.Value))
            {
                if ((minuteOfHour ??= sample.Minute % Sample.MinutesPerHour) != sample.Minute % Sample.MinutesPerHour)
                {
                    return false;
                }

                count++;
            }
        }

        return count >= EnoughToBeHourly
            && samples.Length > count
            && samples[1].Minute - samples[0].Minute < Sample.MinutesPerHour;
    }

    private void SetLengths(Span<Sample> samples, DataRows rows, Drop drop)
    {
        var minutes = new int[samples.Length];
        var shortest = int.MaxValue;

        for (var index = 0; index < samples.Length; index++)
        {
            if (samples[index].Span > 0)
            {
                return;
            }

            minutes[index] = samples[index].Minute;
            shortest = index > 0 ? Math.Min(shortest, minutes[index] - minutes[index - 1]) : shortest;
        }

        if (Resolution.IsEvident(minutes))
        {
            var lengths = Resolution.Lengths(minutes, stamps);

            for (var index = 0; index < samples.Length; index++)
            {
                samples[index] = samples[index] with { Span = lengths[index] };
            }
        }
        else if (samples.Length > 3 && shortest > Sample.MinutesPerHour)
        {
            var found = $"the readings of {CellText.Quote(series)} are at least {shortest / 60.0:0.#} hours apart";

            if (column.Quantity == Quantity.EnergyMwh)
            {
                throw rows.Table.File.Error($"{found}. Energy is needed for each hour, or for shorter intervals.");
            }

            drop.Warnings.Add(
                "coarse", () => $"{found}. Each is taken for one hour at most, and the hours between are missing.");
        }
    }

    private void Convert(Span<Sample> samples, Drop drop, double capacityMw)
    {
        foreach (ref var sample in samples)
        {
            var written = sample;
            var value = written.Value * column.Unit.Scale;

            if (IsGap(written, capacityMw))
            {
                WarnOfGap(drop, written);
                value = double.NaN;
            }

            sample = written with { Value = value };
        }
    }

    /// <summary>Whether the value is a logger's marker for "no value", or an impossible wind speed.</summary>
    private bool IsGap(Sample written, double capacityMw) => column.IsPower
        ? Plausibility.IsGap(written, column.Unit, capacityMw) && written.Value != NotExpected
        : written.Value * column.Unit.Scale is < 0 or > Wind.MaxSpeed;

    private void WarnOfGap(Drop drop, Sample written) => drop.Warnings.Add(
        column.IsPower ? "marker" : "wind marker",
        () =>
            $"{written.Value} in the column {CellText.Quote(column.Title)}, at {Drop.FormatMinute(written.Minute)}, is taken to "
            + "mark a gap.");
}
