using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>The upscaling of Pinson, Siebert and Kariniotakis (2003) by adaptive fuzzy neural networks.</summary>
/// <param name="PseudoError">Null where it is not wanted, or no reference is online.</param>
internal sealed record FuzzyUpscaling(FirstStage First, Stage Region, bool Adapts, PseudoError? PseudoError) : IForecastModel
{
    private const int MaxOrigins = 1200;

    /// <param name="chooseSites">Called after the options and the region's series have been checked.</param>
    public static FuzzyUpscaling Train(TrainingTask task, Layout layout, Func<TrainingTask, IEnumerable<FarmGroup>> chooseSites)
    {
        var rules = task.WholeOption("rules", 1, FuzzyNetwork.MaxRules);
        var adaptation = task.ChoiceOption("adaptation", Adaptation.PseudoError);

        task.RequireWeather();

        var total = task.RequireTotal();
        var views = task.Origins(task.Everything, MaxOrigins).Select(task.View.Rewind).ToList();
        var sites = InParallel.Map(chooseSites(task), site => SiteNetwork.Train(task, views, site, rules), task.Cancellation);
        var first = new FirstStage(layout, [.. sites.OfType<SiteNetwork>()]);

        if (first.Sites.Length == 0)
        {
            throw task.Lacks("measured power for hours that the weather runs cover");
        }

        task.Progress(0.8);

        var inputs = InParallel.Map(views, view => first.RegionInputs(first.Predict(view, task.Horizon)), task.Cancellation);
        var size = (first.RegionPremises(), layout == Layout.Cluster ? 1 : rules);
        var region = Stage.Train(task, views, inputs, total, first.LatestOnline, size)
            ?? throw task.Lacks("measurements of the total for hours that the runs cover");

        var pseudoError = adaptation == Adaptation.PseudoError ? PseudoError.Fit(task, first, region.Network) : null;
        return new FuzzyUpscaling(first, region, adaptation != Adaptation.Off, pseudoError);
    }

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var (first, region) = Adapts ? Adapt(view) : (First, Region);
        var bySite = first.Predict(view, horizon);
        var forecast = new ShareForecast(region.Predict(first.RegionInputs(bySite), first.LatestOnline(view)));
        double[][] byHour = [.. Enumerable.Range(0, horizon).Select(index => first.SharesAt(bySite, index))];

        foreach (var (index, site) in first.Sites.Index())
        {
            if (site.Site.Series is { Kind: not SeriesKind.Total } series)
            {
                forecast[series] = Array.ConvertAll(byHour, shares => shares[index]);
            }
        }

        return forecast;
    }

    /// <summary>
    /// The sites' networks adapt first. The region's network then adapts to their adapted output, so that a drift which they
    /// have already corrected is not corrected twice.
    /// </summary>
    private (FirstStage First, Stage Region) Adapt(RegionView view)
    {
        var hours = Replay.Hours(view.Origin);
        var past = First.Hindcast(view, hours);
        var totals = Array.ConvertAll(hours, hour => view.Share(SeriesId.Total, hour));

        if (PseudoError?.Estimate(view, First, past, hours) is { } errors)
        {
            var estimates = First.RegionInputs(past).Zip(errors, (inputs, error) => Region.Network.At(inputs) + error);
            totals = [.. totals.Zip(estimates, (measured, estimate) => double.IsNaN(measured) ? estimate : measured)];
        }

        var sites = First.Sites.Zip(past, (site, hindcast) => site.AdaptedTo(view, hours, hindcast.Inputs));
        var first = First with { Sites = [.. sites] };
        var adaptedInputs = first.RegionInputs([.. first.Sites.Zip(past, (site, hindcast) => site.Hindcast(hindcast.Inputs))]);

        return (first, Region with { Network = Region.Network.AdaptedTo(adaptedInputs, totals) });
    }
}
