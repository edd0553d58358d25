using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>Gathers the second stage's inputs for the origins of a period, in training and in a forecast alike.</summary>
internal sealed class CaseBuilder
{
    private readonly RegionView view;
    private readonly IReadOnlyList<SeriesId> series;
    private readonly IFirstStage firstStage;
    private readonly Residuals[] residuals;
    private readonly int[] delays;
    private readonly OnlineReference[] online;

    /// <summary>For each series, the online references that lie in it. Null if the series uses every online reference.</summary>
    private readonly OnlineReference[]?[] ownReferences;

    public CaseBuilder(RegionView view, IReadOnlyList<SeriesId> series, IFirstStage firstStage, Hour firstOrigin)
    {
        this.view = view;
        this.series = series;
        this.firstStage = firstStage;
        delays = [.. series.Select(one => view.GetDelay(one) ?? 0)];

        var period = new Period(firstOrigin - Residuals.Memory - delays.Max(), view.Origin + 1);
        var places = series.Index().ToDictionary(one => one.Item, one => one.Index);

        HourlySeries Measured(SeriesId one)
        {
            var shares = view.Shares(one, period);

            foreach (ref var share in shares.AsSpan())
            {
                share = Math.Clamp(share, 0, 1);
            }

            return new HourlySeries(period.From, shares);
        }

        OnlineReference[]? OwnReferences(SeriesId one) =>
            one.Kind == SeriesKind.Subregion && Array.FindAll(online!, other => other.Farm.Subregion == one.Name) is [_, ..] own
                ? own
                : null;

        residuals = [.. series.Zip(firstStage.Hindcast(view, period), (one, hindcast) => new Residuals(Measured(one), hindcast))];
        online =
        [
            .. view.OnlineReferences.Where(farm => places.ContainsKey(farm.Series))
                .Select(farm => new OnlineReference(places[farm.Series], farm)),
        ];
        ownReferences = [.. series.Select(OwnReferences)];
    }

    /// <summary>One for each series; null where the first stage has no forecast.</summary>
    public CorrectionCase[]? At(Hour origin)
    {
        var then = origin == view.Origin ? view : view.Rewind(origin);

        if (firstStage.Predict(then) is not { } forecast)
        {
            return null;
        }

        ResidualFeatures Describe(Residuals own, int index)
        {
            var due = origin - delays[index];
            return ResidualFeatures.Compute(own, forecast, index, due, then.LastReadingExcess(series[index], due));
        }

        ResidualFeatures[] features = [.. residuals.Select(Describe)];

        ResidualFeatures Joint(OnlineReference[] farms) =>
            ResidualFeatures.Joint(farms.Select(farm => (features[farm.Series], farm.Farm.CapacityAt(origin))));

        var ofRegion = Joint(online);

        CorrectionCase Case(ResidualFeatures own, int index)
        {
            var around = ownReferences[index] is { } farms ? Joint(farms) : ofRegion;
            var isLiveSum = series[index].Kind != SeriesKind.Farm && delays[index] <= view.Definition.Settings.OnlineDelayHours;

            // A sum is unknown while one of its larger farms is silent. The other farms then tell its error.
            if (isLiveSum && !own.IsOnTime && online.Length > 0)
            {
                var share = forecast.At(index, origin - delays[index]) + around.Error;
                own = around with { Share = around.Error == 0 ? double.NaN : share, LastReadingExcess = 0 };
            }

            return new CorrectionCase(origin, forecast, index, own, around, residuals[index], origin - delays[index]);
        }

        return [.. features.Select(Case)];
    }

    /// <param name="Series">Its place among the ensemble's series.</param>
    private readonly record struct OnlineReference(int Series, Farm Farm);
}
