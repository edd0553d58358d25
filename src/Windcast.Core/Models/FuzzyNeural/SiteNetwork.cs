using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>The first stage: a site's power from its NWP and, for Type 1 farms, their newest power.</summary>
/// <param name="MeanShare">Over the training period.</param>
internal sealed record SiteNetwork(FarmGroup Site, Stage Stage, double MeanShare)
{
    /// <returns>Null with too few hours that have both a run and a measurement.</returns>
    public static SiteNetwork? Train(TrainingTask task, IReadOnlyList<RegionView> views, FarmGroup site, int? rules)
    {
        var outcome = new HourlySeries(task.View.Past.From, [.. site.Shares(task.View, task.View.Past.Hours())]);
        double[]?[][] inputs = [.. views.Select(view => site.InputsAhead(view, task.Horizon))];

        return Stage.Train(task, views, inputs, outcome, site.LatestOnline, (WindInputs.Premises, rules)) is { } stage
            ? new SiteNetwork(site, stage, outcome.Mean(task.View.Past))
            : null;
    }

    public SiteHours Predict(RegionView view, int horizon)
    {
        var inputs = Site.InputsAhead(view, horizon);
        return new SiteHours(inputs, Stage.Predict(inputs, Site.LatestOnline(view)));
    }

    /// <summary>From NWP alone, whose error is the one that lasts.</summary>
    public SiteHours Hindcast(double[]?[] inputs) => new(inputs, Array.ConvertAll(inputs, Stage.Network.At));

    public SiteNetwork AdaptedTo(RegionView view, Hour[] hours, double[]?[] inputs) =>
        this with { Stage = Stage with { Network = Stage.Network.AdaptedTo(inputs, [.. Site.Shares(view, hours)]) } };
}

/// <summary>What went into a site's network for some hours, and what came out.</summary>
internal sealed record SiteHours(double[]?[] Inputs, double[] Shares);
