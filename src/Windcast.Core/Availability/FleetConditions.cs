using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Wording;

namespace Windcast.Core.Availability;

/// <summary>Tells people which farms are not running as announced, and which meters cannot be trusted.</summary>
internal sealed class FleetConditions
{
    /// <summary>More farms than this in one state share one sentence.</summary>
    private const int MaxSentences = 3;

    private const int MaxNamed = 6;

    private readonly FleetView view;
    private readonly NoticesAhead notices;

    public FleetConditions(FleetView view)
    {
        this.view = view;
        notices = new NoticesAhead(view, horizon: 0);

        var definition = view.Metered.Definition;
        var ofGroups = definition.Subregions.Append(SeriesId.Total).Select(DescribeExceededLimit);

        Farms = [.. definition.Farms.Select(Judge).Concat(ofGroups).Append(JudgeTotal()).OfType<FarmCondition>()];
    }

    /// <summary>The farms that are not running as announced, then any such sub-region or total.</summary>
    public IReadOnlyList<FarmCondition> Farms { get; }

    /// <summary>A silent meter has no sentence here: it matters only as a missing input of the model.</summary>
    public IEnumerable<string> Sentences() =>
        Farms.Where(farm => farm.State != FarmState.MeterSilent).GroupBy(farm => farm.State).SelectMany(Summarise);

    private static IEnumerable<string> Summarise(IGrouping<FarmState, FarmCondition> farms)
    {
        if (farms.Count() <= MaxSentences)
        {
            return farms.Select(farm => farm.Description);
        }

        var what = farms.Key switch
        {
            FarmState.Stopped => "seem to have stopped without a notice",
            FarmState.PartlyAvailable => "seem to be only partly available, without a notice that says so",
            FarmState.AboveNotice => "give more than their notices allow, so the readings are believed",
            _ => "have meters that seem faulty, so their readings are not used",
        };

        return [$"{farms.Count()} farms {what}: {Listing.Format([.. farms.Select(farm => farm.Farm)], MaxNamed)}."];
    }

    /// <summary>The first of the hours up to <paramref name="last"/> that all have this kind of reading.</summary>
    private static Hour StartOfSpell(FarmTrack track, Hour last)
    {
        var first = last;

        while (first > track.Hours.From && track[first - 1].Reading.Kind == track[last].Reading.Kind)
        {
            first--;
        }

        return first;
    }

    private FarmCondition? Judge(Farm farm)
    {
        if (view.Assess(farm) is not { } status)
        {
            return null;
        }

        var capacityMw = farm.CapacityAt(view.Origin);

        if (status.Conclusion.State != FarmState.Running)
        {
            return DescribeSpell(farm.Id, status, capacityMw);
        }

        var announcedMw = capacityMw * status.Conclusion.Reading.Announced;

        return DescribeExceededLimit(farm.Series)
            ?? DescribeFaultyMeter(farm.Id, status, announcedMw)
            ?? DescribeSilentMeter(status, announcedMw);
    }

    private FarmCondition? JudgeTotal()
    {
        if (view.AssessTotal() is not { } status)
        {
            return null;
        }

        var definition = view.Metered.Definition;
        var announcedMw = definition.UnmeteredMw + definition.Farms.Sum(
            farm => farm.CapacityAt(view.Origin) * view.History.Announced.At(farm.Series, status.Stamp).Available);

        return status.Conclusion.State == FarmState.Running
            ? DescribeFaultyMeter(SeriesId.Total.Name, status, announcedMw)
            : DescribeSpell(SeriesId.Total.Name, status, announcedMw);
    }

    private FarmCondition? DescribeExceededLimit(SeriesId series)
    {
        if (notices.FindExceededLimit(series) is not { } limit)
        {
            return null;
        }

        var description = $"{series} gave {limit.MeasuredMw:0.##} MW under a limit of {limit.LimitMw:0.##} MW. "
            + "The readings are believed, and that limit is ignored.";
        var capacityMw = view.Metered.Definition.CapacityAt(series, view.Origin);

        return new FarmCondition(series.Name, FarmState.AboveNotice, limit.Since, capacityMw, description);
    }

    private static FarmCondition DescribeSpell(string id, FarmAssessment status, double capacityMw)
    {
        var conclusion = status.Conclusion;
        var since = status.Stamp + 1 - (int)Math.Round(conclusion.Age());
        var inState = Array.FindAll(status.Hypotheses, hypothesis => hypothesis.State == conclusion.State);
        var availableMw = capacityMw * inState.Sum(one => one.Probability * one.Level) / inState.Sum(one => one.Probability);
        var announcedMw = capacityMw * conclusion.Reading.Announced;

        var description = conclusion.State switch
        {
            FarmState.Stopped => $"{id} seems to have stood still since the hour ending {since}, and no notice says so.",
            FarmState.PartlyAvailable =>
                $"{id} seems to have had only about {availableMw:0.#} of {announcedMw:0.#} MW available "
                + $"since the hour ending {since}.",
            _ => $"Since the hour ending {since}, {id} has given more than its notices allow, which leave "
                + $"{announcedMw:0.#} MW available. The readings are believed.",
        };

        return new FarmCondition(id, conclusion.State, since, Math.Round(availableMw, 3), description);
    }

    private static FarmCondition? DescribeFaultyMeter(string id, FarmAssessment status, double availableMw)
    {
        var description = $"The meter of {id} seems faulty or frozen, so its latest reading is not used.";

        return status.Conclusion.Reading.Kind is ReadingKind.Faulty or ReadingKind.Repeated
            ? new FarmCondition(id, FarmState.MeterFaulty, StartOfSpell(status.Track, status.Stamp), availableMw, description)
            : null;
    }

    /// <summary>A meter that is not online, or that has given nothing in the weeks judged, is not reported as silent.</summary>
    private FarmCondition? DescribeSilentMeter(FarmAssessment status, double availableMw)
    {
        var (track, farm) = (status.Track, status.Track.Farm);
        var due = view.Origin - view.Metered.MeterDelay(farm);

        var isSilent = farm.Online && view.Metered.Inputs.UseOnline && track.Hours.Contains(due)
            && track[due].Reading.Kind == ReadingKind.Missing && status.Stamp <= due;

        if (isSilent && StartOfSpell(track, due) is var since && since > track.Hours.From)
        {
            var description = $"The meter of {farm.Id} has been silent since the hour ending {since}.";
            return new FarmCondition(farm.Id, FarmState.MeterSilent, since, availableMw, description);
        }

        return null;
    }
}
