using Windcast.Core.Availability;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Reconciliation;

/// <summary>
/// The potential of every farm and of the unmetered rest: a model's output, reconciled and started from the readings.
/// </summary>
internal sealed class FleetPotential
{
    private readonly Dictionary<string, Part> byFarm;

    /// <param name="shares">The model's series, with no gaps. Index 0 is the hour that ended at the origin.</param>
    /// <param name="startWeight">As in <see cref="PathStart"/>.</param>
    public FleetPotential(
        FleetView view, IReadOnlyDictionary<SeriesId, double[]> shares, SeriesProfiles profiles, double startWeight)
    {
        var definition = view.Metered.Definition;
        var hours = new Period(view.Origin, view.Origin + shares[SeriesId.Total].Length);

        Part FarmPart(Farm farm) => new(farm, view.Assess(farm), Weight(farm), [.. hours.Hours().Select(farm.CapacityAt)]);
        double Weight(Farm farm) => farm.CapacityAt(view.Origin);

        View = view;
        Horizon = hours.Length - 1;
        Ceilings = new Ceilings(view, profiles);
        Parts =
        [
            .. definition.Farms.Select(FarmPart),
            new Part(null, null, definition.UnmeteredMw, [.. hours.Hours().Select(_ => definition.UnmeteredMw)]),
        ];
        byFarm = Parts.Where(part => part.Farm is not null).ToDictionary(part => part.Farm!.Id);

        new Allocation(view, shares, profiles, Ceilings, startWeight).Fill(Parts);
        SharesWidespreadStop = new PathStart(view, profiles, Ceilings, startWeight).Explain(Parts) > 0;

        foreach (var series in definition.Subregions.Append(SeriesId.Total))
        {
            KeepUnderCeiling(GetParts(series), Ceilings.For(series));
        }
    }

    public FleetView View { get; }

    public int Horizon { get; }

    public Ceilings Ceilings { get; }

    public IReadOnlyList<Part> Parts { get; }

    /// <summary>Whether capacity with no live meter is assumed to have stopped with the many farms that have.</summary>
    public bool SharesWidespreadStop { get; }

    public IReadOnlyList<Part> GetParts(SeriesId series) => series.Kind == SeriesKind.Total
        ? Parts
        : [.. View.Metered.Definition.FarmsIn(series).Select(farm => byFarm[farm.Id])];

    /// <summary>A share of the series' capacity, for each hour ahead; 0 while it has no capacity.</summary>
    public double[] Shares(SeriesId series)
    {
        var parts = GetParts(series);
        var shares = new double[Horizon];

        for (var ahead = 1; ahead <= Horizon; ahead++)
        {
            double mw = 0, capacityMw = 0;

            foreach (var part in parts)
            {
                mw += part.PotentialShare(ahead) * part.CapacityMw[ahead];
                capacityMw += part.CapacityMw[ahead];
            }

            shares[ahead - 1] = capacityMw > 0 ? mw / capacityMw : 0;
        }

        return shares;
    }

    /// <summary>The output with these shares in place of its own, in the hours that it covers.</summary>
    /// <param name="allFarms">Whether to add the farms that it lacks, in the hours that its total covers.</param>
    public ModelOutput Replacing(ModelOutput output, bool allFarms)
    {
        var shares = new ShareForecast(output.Shares.Total);
        var farms = allFarms ? View.Metered.Definition.Farms : [];

        foreach (var series in output.Shares.Keys.Union(farms.Select(farm => farm.Series)))
        {
            var own = output.Shares.GetValueOrDefault(series) ?? output.Shares.Total;
            shares[series] = [.. Shares(series).Zip(own, (share, covered) => double.IsNaN(covered) ? covered : share)];
        }

        return output with { Shares = shares };
    }

    /// <summary>By the capacities at the origin, so that a later change of capacity leaves the other parts alone.</summary>
    private void KeepUnderCeiling(IReadOnlyList<Part> parts, double ceiling)
    {
        var maxMw = ceiling * parts.Sum(part => part.WeightMw);

        for (var ahead = 1; ahead <= Horizon && ceiling < 1; ahead++)
        {
            var mw = 0.0;

            foreach (var part in parts)
            {
                mw += part.PotentialShare(ahead) * part.WeightMw;
            }

            foreach (var explanation in mw > maxMw ? parts.SelectMany(part => part.Explanations) : [])
            {
                explanation.Shares[ahead] *= maxMw / mw;
            }
        }
    }
}
