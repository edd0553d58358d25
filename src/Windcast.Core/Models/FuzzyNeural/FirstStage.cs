using Windcast.Core.Numerics;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>Pinson and others (2003), Figures 2, 3 and 4.</summary>
internal enum Layout
{
    /// <summary>One farm's inputs go straight to the region's network. The farm also has a network of its own.</summary>
    Single,

    /// <summary>Each farm's forecast goes to the region's network.</summary>
    Cascade,

    /// <summary>Each cluster's forecast goes into a weighted sum, which is a network of one rule.</summary>
    Cluster,
}

/// <summary>The sites' networks, whose outputs are the inputs of the region's network.</summary>
internal sealed record FirstStage(Layout Layout, SiteNetwork[] Sites)
{
    /// <summary>How many of the <see cref="RegionInputs"/> the rules' memberships depend on.</summary>
    public int RegionPremises() => Layout == Layout.Single ? WindInputs.Premises : 1;

    public SiteHours[] Predict(RegionView view, int horizon) => Array.ConvertAll(Sites, site => site.Predict(view, horizon));

    public SiteHours[] Hindcast(RegionView view, Hour[] hours) =>
        Array.ConvertAll(Sites, site => site.Hindcast(site.Site.PastInputs(view, hours)));

    /// <summary>The sites' shares in one of the hours. The share of a site with no run is estimated from the others.</summary>
    public double[] SharesAt(SiteHours[] bySite, int index) =>
        GapFilling.FromOthers(
            Array.ConvertAll(bySite, site => site.Shares[index]), Array.ConvertAll(Sites, site => site.MeanShare));

    /// <summary>
    /// The inputs of the region's network: the single farm's own inputs, or else the mean of the sites' shares followed by each
    /// share.
    /// </summary>
    public HourlyInputs RegionInputs(SiteHours[] bySite)
    {
        double[]? Combine(int index) =>
            SharesAt(bySite, index) is [not double.NaN, ..] shares ? [shares.Average(), .. shares] : null;

        return Layout == Layout.Single
            ? bySite[0].Inputs
            : new HourlyInputs(Enumerable.Range(0, bySite[0].Shares.Length).Select(Combine));
    }

    public RecentShare? LatestOnline(RegionView view) =>
        Layout == Layout.Single ? Sites[0].Site.LatestOnline(view) : view.LatestOnline(Rpc.OnlineCorrection.MaxMeasurementAge);
}
