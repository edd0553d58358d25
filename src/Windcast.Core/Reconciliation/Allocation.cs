using Windcast.Core.Availability;
using Windcast.Core.Regions;
using Windcast.Core.Uncertainty;
using Windcast.Core.Weather;

namespace Windcast.Core.Reconciliation;

/// <summary>
/// Shares the model's total out to the sub-regions, and theirs to the farms. The total is kept. A part that the model forecasts
/// itself changes little, unless no other can take up the difference.
/// </summary>
/// <param name="shares">The model's series, with no gaps. Index 0 is the hour that ended at the origin.</param>
/// <param name="startWeight">As in <see cref="PathStart"/>.</param>
internal sealed class Allocation(
    FleetView view, IReadOnlyDictionary<SeriesId, double[]> shares, SeriesProfiles profiles, Ceilings ceilings,
    double startWeight)
{
    // Relative uncertainties. A part that only follows its whole has 1.
    private const double ForecastFarm = 0.003;
    private const double ForecastSubregion = 0.003;

    /// <summary>The model's sums hold only an estimate for such a farm, so a disagreement most likely stems from it.</summary>
    private const double WithheldFarm = 3 * ForecastFarm;

    private readonly int hours = shares[SeriesId.Total].Length;

    public void Fill(IReadOnlyList<Part> parts)
    {
        var bySubregion = parts.ToLookup(part => part.Farm?.Subregion);
        var subregions = view.Potential.Definition.Subregions.Select(series => Subregion(series, bySubregion[series.Name]));
        Node[] children = [.. subregions, .. bySubregion[null].Select(part => Leaf(part, SeriesId.Total))];

        Distribute(Capped(SeriesId.Total), children);
    }

    private double[] Capped(SeriesId series) => Array.ConvertAll(shares[series], share => Math.Min(share, ceilings.For(series)));

    private Node Subregion(SeriesId series, IEnumerable<Part> parts)
    {
        Node[] children = [.. parts.Select(part => Leaf(part, series))];
        var weightMw = children.Sum(child => child.WeightMw);
        var uncertainties = new double[hours];

        for (var ahead = 0; ahead < hours && weightMw > 0; ahead++)
        {
            uncertainties[ahead] =
                ForecastSubregion * children.Sum(child => child.Uncertainties[ahead] * child.WeightMw) / weightMw;
        }

        return new Node(Capped(series), weightMw, ceilings.For(series), uncertainties, children);
    }

    private Node Leaf(Part part, SeriesId whole)
    {
        var isForecast = part.Farm is { } farm && shares.ContainsKey(farm.Series);
        var uncertainties = new double[hours];

        part.Shares = isForecast ? Capped(part.Farm!.Series) : FollowWhole(part, whole);
        Array.Fill(uncertainties, isForecast ? ForecastFarm : 1);

        if (part.Status is { IsSeenByModel: true } seen)
        {
            var decay = PathStart.Decay(seen, view.Origin, hours);
            var gap = isForecast ? 0 : (1 - startWeight) * (seen.Hypotheses[0].Potential - part.Shares[0]);

            for (var ahead = 0; ahead < hours && !double.IsNaN(gap); ahead++)
            {
                part.Shares[ahead] = Math.Clamp(part.Shares[ahead] + (gap * decay[ahead]), 0, 1);
                uncertainties[ahead] *= 1.05 - (decay[ahead] * decay[ahead]);
            }
        }
        else if (isForecast && part.Status?.Conclusion.Potential is { IsEstimate: true, Share: not double.NaN })
        {
            Array.Fill(uncertainties, WithheldFarm);
        }

        return new Node(part.Shares, part.WeightMw, isForecast ? ceilings.For(part.Farm!.Series) : 1, uncertainties, []);
    }

    /// <summary>
    /// By the farm's own curve where its wind is in view, and otherwise by how it usually compares with its whole.
    /// </summary>
    private double[] FollowWhole(Part part, SeriesId whole)
    {
        var profile = part.Status?.Track.Profile;
        var utilisation =
            profile is { IsLearned: true } && profiles.GetMean(whole) > 0 ? profile.MeanShare / profiles.GetMean(whole) : 1;
        var hasRuns = profile is not null && view.Potential.Runs(part.Farm!).Count > 0;

        double Follow(double share, int ahead)
        {
            var scaled = Math.Min(1, share * utilisation);
            var byWind = hasRuns
                ? profile!.ForecastCurve.At(view.Potential.WindAt(part.Farm!, view.Origin + ahead, WindRun.HubHeight).Speed)
                : double.NaN;

            return double.IsNaN(byWind) ? scaled : (scaled + byWind) / 2;
        }

        return [.. shares[whole].Select(Follow)];
    }

    private void Distribute(double[] whole, Node[] children)
    {
        var slices = new Slice[children.Length];

        for (var ahead = 0; ahead < hours; ahead++)
        {
            for (var index = 0; index < slices.Length; index++)
            {
                var child = children[index];
                slices[index] = new Slice(child.Shares[ahead], child.WeightMw, child.MaxShare, child.Uncertainties[ahead]);
            }

            Slice.Match(slices, whole[ahead]);

            for (var index = 0; index < slices.Length; index++)
            {
                children[index].Shares[ahead] = slices[index].Share;
            }
        }

        foreach (var child in children.Where(child => child.Children.Length > 0))
        {
            Distribute(child.Shares, child.Children);
        }
    }

    /// <summary>A sub-region or a part. A part's node shares its array with the part.</summary>
    private sealed record Node(double[] Shares, double WeightMw, double MaxShare, double[] Uncertainties, Node[] Children);
}
