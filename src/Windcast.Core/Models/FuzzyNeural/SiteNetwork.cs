using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>The first stage: a site's power from its NWP and, for Type 1 farms, their newest power.</summary>
/// <param name="MeanShare">The site's mean share of capacity over the training period.</param>
internal sealed record SiteNetwork(FarmGroup Site, Stage Stage, double MeanShare)
{
    /// <returns>Null with too few hours that have both a run and a measurement.</returns>
    public static SiteNetwork? Train(TrainingTask task, IReadOnlyList<RegionView> views, FarmGroup site, int? rules)
    {
        var outcome = new HourlySeries(task.View.Past.From, [.. site.Shares(task.View, task.View.Past.Hours())]);
        HourlyInputs[] inputs = [.. views.Select(view => site.InputsAhead(view, task.Horizon))];

        return Stage.Train(task, views, inputs, outcome, site.LatestOnline, (WindInputs.Premises, rules)) is { } stage
            ? new SiteNetwork(site, stage, outcome.Mean(task.View.Past))
            : null;
    }

    public SiteHours Predict(RegionView view, int horizon)
    {
        var inputs = Site.InputsAhead(view, horizon);
        return new SiteHours(inputs, Stage.Predict(inputs, Site.LatestOnline(view)));
    }

    /// <summary>Forecasts past hours from NWP alone, without the online correction, which would hide a lasting error.</summary>
    public SiteHours Hindcast(HourlyInputs inputs) => new(inputs, [.. inputs.Select(Stage.Network.At)]);

    public SiteNetwork AdaptedTo(RegionView view, Hour[] hours, HourlyInputs inputs) =>
        this with { Stage = Stage with { Network = Stage.Network.AdaptedTo(inputs, [.. Site.Shares(view, hours)]) } };
}

/// <summary>A site network's inputs and its forecast shares of capacity, for some hours.</summary>
internal sealed record SiteHours(HourlyInputs Inputs, double[] Shares);
