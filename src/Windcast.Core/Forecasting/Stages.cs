using Windcast.Core.Availability;
using Windcast.Core.Models;
using Windcast.Core.Reconciliation;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>
/// The stages between a model and its quantiles, at one origin. Training and forecasting both go through them, so that the
/// errors that are measured are those of the forecast that is issued.
/// </summary>
/// <param name="Fleet">Null for a yardstick, which skips availability and reconciliation.</param>
/// <param name="StartWeight">As in <see cref="PathStart"/>.</param>
internal sealed record Stages(RegionView Metered, FleetView? Fleet, SeriesProfiles Profiles, Nowcast Nowcast, double StartWeight)
{
    /// <summary>The share of the change from the first hour to the second that is assumed of the hour before them.</summary>
    private const double StartSlope = 0.5;

    /// <summary>What the model sees.</summary>
    public RegionView View => Fleet?.Potential ?? Metered;

    public Stages Rewind(Hour origin) => this with { Metered = Metered.Rewind(origin), Fleet = Fleet?.Rewind(origin) };

    /// <summary>The model's output with every sub-region in it, and with the age of its run.</summary>
    public ModelOutput Complete(ModelOutput output)
    {
        var completed = Subregions.Complete(output, View.Definition, Profiles.GetMean);

        if (Fleet is null)
        {
            Subregions.MatchTotal(completed, View.Definition);
        }

        return completed with { RunAge = RunAge() };
    }

    /// <summary>The potential that the forecast will issue, in the hours that the model covers.</summary>
    /// <param name="allFarms">Whether to add the farms that the model does not forecast. A yardstick has none.</param>
    public ModelOutput Potential(ModelOutput output, bool allFarms = false)
    {
        var completed = Complete(output);
        return Reconcile(completed)?.Replacing(completed, allFarms) ?? completed;
    }

    /// <summary>Null for a yardstick.</summary>
    public FleetPotential? Reconcile(ModelOutput completed) => Fleet is null
        ? null
        : new FleetPotential(
            Fleet, completed.Shares.ToDictionary(one => one.Key, one => FromOrigin(one.Key, one.Value)), Profiles, StartWeight);

    /// <summary>The shares with the hours that the model does not cover faded to climatology.</summary>
    public double[] Filled(SeriesId series, double[] shares) =>
        Fade.FillMeans(shares, double.IsNaN(shares[0]) ? Now(series) : double.NaN, Profiles.GetClimate(series));

    /// <summary>Where a fade starts if the model does not cover the first hour. NaN if nothing has been measured.</summary>
    public double Now(SeriesId series) =>
        View.Share(series, View.Origin) is var share and not double.NaN ? Math.Clamp(share, 0, 1) : Nowcast.Estimate(View);

    /// <summary>A run that is missing does not count here, since <see cref="MissingWeather"/> allows for it.</summary>
    private int RunAge()
    {
        var runs = View.WeatherFarms.Select(View.Runs).FirstOrDefault(ofFarm => ofFarm.Count > 0);

        return runs is [.., var newest]
            ? Math.Max(0, View.Origin - newest.Time - View.NwpDelayHours) % RunSpacing.Measure(runs.Select(run => run.Time))
            : 0;
    }

    /// <summary>Models start one hour ahead, so the hour that ended at the origin continues their path backwards.</summary>
    private double[] FromOrigin(SeriesId series, double[] shares)
    {
        var filled = Filled(series, shares);
        var slope = filled.Length > 1 ? filled[1] - filled[0] : 0;

        return [Math.Clamp(filled[0] - (StartSlope * slope), 0, 1), .. filled];
    }
}
