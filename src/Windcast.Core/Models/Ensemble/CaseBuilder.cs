using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>Gathers the second stage's inputs for the origins of a period, in training and in a forecast alike.</summary>
internal sealed class CaseBuilder
{
    private readonly RegionView view;
    private readonly IReadOnlyList<SeriesId> series;
    private readonly FirstStageSource source;
    private readonly Residuals[] residuals;
    private readonly int[] delays;

    private readonly (int Series, Farm Farm)[] online;

    /// <summary>For each series that is a sub-region, its own online references; null where all of them speak for it.</summary>
    private readonly (int Series, Farm Farm)[]?[] ownReferences;

    public CaseBuilder(RegionView view, IReadOnlyList<SeriesId> series, FirstStageSource source, Hour firstOrigin)
    {
        this.view = view;
        this.series = series;
        this.source = source;
        delays = [.. series.Select(one => view.DelayOf(one) ?? 0)];

        var period = new Period(firstOrigin - Residuals.Memory - delays.Max(), view.Origin + 1);
        var hindcast = new Hindcast(source, view, period);
        residuals =
        [
            .. series.Select((one, index) =>
                new Residuals(HourlySeries.Generate(period, hour => Math.Clamp(view.Share(one, hour), 0, 1)), hindcast.ForSeries(index))),
        ];

        var places = series.Index().ToDictionary(one => one.Item, one => one.Index);
        online =
            [.. view.OnlineReferences.Where(farm => places.ContainsKey(farm.Series)).Select(farm => (places[farm.Series], farm))];

        ownReferences =
        [
            .. series.Select(one =>
                one.Kind == SeriesKind.Subregion && online.Where(farm => farm.Farm.Subregion == one.Name).ToArray() is [_, ..] own
                    ? own
                    : null),
        ];
    }

    /// <summary>One for each series; null where there is no outlook.</summary>
    public CorrectionCase[]? At(Hour origin)
    {
        if (source(origin == view.Origin ? view : view.Rewind(origin), origin) is not { } outlook)
        {
            return null;
        }

        ResidualFeatures[] evidence = [.. residuals.Select((own, index) => ResidualFeatures.Compute(own, outlook, index, origin - delays[index]))];
        ResidualFeatures Joint((int Series, Farm Farm)[] farms) =>
            ResidualFeatures.Joint(farms.Select(farm => (evidence[farm.Series], farm.Farm.CapacityAt(origin))));
        var region = Joint(online);

        CorrectionCase Case(ResidualFeatures own, int index)
        {
            var around = ownReferences[index] is { } farms ? Joint(farms) : region;
            var isLiveSum = series[index].Kind != SeriesKind.Farm && delays[index] <= view.Definition.Settings.OnlineDelayHours;

            // A sum is unknown while one of its larger farms is silent, and the others then tell its error.
            if (isLiveSum && !own.IsOnTime)
            {
                var share = outlook.At(index, origin - delays[index]) + around.Error;
                own = around with { Share = around.Error == 0 ? double.NaN : share };
            }

            return new CorrectionCase(origin, outlook, index, own, around, residuals[index], origin - delays[index]);
        }

        return [.. evidence.Select(Case)];
    }
}
