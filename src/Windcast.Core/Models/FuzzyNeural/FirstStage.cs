using Windcast.Core.Numerics;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>Pinson and others (2003), Figures 2, 3 and 4.</summary>
internal enum Layout
{
    /// <summary>One farm's inputs go straight to the region's network. The farm's own runs beside it.</summary>
    Single,

    /// <summary>Each farm's forecast goes to the region's network.</summary>
    Cascade,

    /// <summary>Each cluster's forecast goes into a weighted sum, which is a network of one rule.</summary>
    Cluster,
}

/// <summary>The sites' networks, and what they hand to the region's.</summary>
internal sealed record FirstStage(Layout Layout, SiteNetwork[] Sites)
{
    /// <summary>How many of the <see cref="RegionInputs"/> rules fire on.</summary>
    public int RegionPremises() => Layout == Layout.Single ? WindInputs.Premises : 1;

    public SiteHours[] Predict(RegionView view, int horizon) => Array.ConvertAll(Sites, site => site.Predict(view, horizon));

    public SiteHours[] Hindcast(RegionView view, Hour[] hours) =>
        Array.ConvertAll(Sites, site => site.Hindcast(site.Site.PastInputs(view, hours)));

    /// <summary>The sites' shares in one of the hours. A site with no run follows the others.</summary>
    public double[] SharesAt(SiteHours[] bySite, int index) =>
        GapFilling.FromOthers(
            Array.ConvertAll(bySite, site => site.Shares[index]), Array.ConvertAll(Sites, site => site.MeanShare));

    /// <summary>
    /// For each hour: the single farm's own inputs, or else the mean of the sites' shares and then each of them.
    /// </summary>
    public double[]?[] RegionInputs(SiteHours[] bySite)
    {
        double[]? Combine(int index) =>
            SharesAt(bySite, index) is [not double.NaN, ..] shares ? [shares.Average(), .. shares] : null;

        return Layout == Layout.Single ? bySite[0].Inputs : [.. Enumerable.Range(0, bySite[0].Shares.Length).Select(Combine)];
    }

    public RecentShare? LatestOnline(RegionView view) =>
        Layout == Layout.Single ? Sites[0].Site.LatestOnline(view) : view.LatestOnline(Rpc.OnlineCorrection.OldestMeasurement);
}
