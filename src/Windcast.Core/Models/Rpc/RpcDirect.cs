using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Rpc;

/// <summary>
/// Siebert and Kariniotakis (2006), Figure 4: one RPC from the references' mean wind and summed online power to the total.
/// </summary>
internal sealed record RpcDirect(int Height, LeadCurves Curves, OnlineCorrection Correction) : IForecastModel
{
    public ShareForecast Predict(RegionView view, int horizon)
    {
        var latest = view.LatestOnline(OnlineCorrection.MaxMeasurementAge);
        return ShareForecast.OfTotal(horizon, ahead => Correction.Apply(CurveAt(view, ahead), latest, ahead));
    }

    private static Wind Mean(IEnumerable<Wind> winds)
    {
        var known = winds.Where(wind => wind.IsKnown).ToList();
        return known.Count == 0
            ? Wind.Missing
            : new Wind(known.Average(wind => wind.Speed), float.NaN, known.Min(wind => wind.Lead));
    }

    private static IEnumerable<WindOutcome> Outcomes(IEnumerable<WindRun> runs, int height, HourlySeries total) =>
        from run in runs.GroupBy(run => run.Time)
        from lead in Enumerable.Range(0, run.Max(farm => farm.LastLead) + 1)
        select new WindOutcome(run.Key + lead, Mean(run.Select(farm => farm.At(lead, height))), total[run.Key + lead]);

    private double CurveAt(RegionView view, int ahead) =>
        Curves.At(Mean(view.References.Select(farm => view.WindAt(farm, view.Origin + ahead, Height))));

    internal sealed class Kind : IModelKind
    {
        public string Name => "rpc-direct";

        public Type ModelType => typeof(RpcDirect);

        public IForecastModel Train(TrainingTask task)
        {
            var farms = task.RequireWeather();
            var total = task.RequireTotal();
            var height = task.View.Runs(farms[0])[^1].NearestLevel(WindRun.HubHeight).Height;

            var curves = LeadCurves.Fit(
                Outcomes(farms.SelectMany(farm => task.View.Runs(farm)), height, total), task.ValidateFrom)
                ?? throw task.Lacks("measurements of the total for hours that the runs cover");

            var model = new RpcDirect(height, curves, OnlineCorrection.None);
            var views = task.Origins(task.Everything, FarmRpc.MaxOrigins).Select(task.View.Rewind).ToList();

            return task.View.OnlineReferences.Count == 0 ? model : model with
            {
                Correction = OnlineCorrection.Fit(
                    views, task.Horizon, model.CurveAt, view => view.LatestOnline(OnlineCorrection.MaxMeasurementAge), total),
            };
        }
    }
}
