using Windcast.Core.Models.Networks;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>
/// Lorenzo and others, Figure 1: a Linear Machine sorts the last few hours into a cluster, whose perceptron forecasts.
/// </summary>
/// <param name="ByHorizon">Index 0 is one hour ahead.</param>
internal sealed record ClusterMlpModel(
    LaggedSignal Signal, Standardiser Scaling, LinearMachine Machine, ClusteredNetworks[] ByHorizon) : IForecastModel
{
    /// <summary>
    /// The newest measurement may be this many hours later than usual. The horizon is then counted from its stamp.
    /// </summary>
    private const int MaxLateness = 6;

    public ShareForecast Predict(RegionView view, int horizon)
    {
        var lags = Scaling.Means.Length;
        var due = view.Origin - Signal.Delay;
        var signal = Signal.Over(view, new Period(due - MaxLateness - lags + 1, due + 1));
        var lateness = Enumerable.Range(0, MaxLateness + 1).TakeWhile(back => double.IsNaN(signal[due - back])).Count();

        if (lateness > MaxLateness)
        {
            return ShareForecast.OfTotal(horizon, _ => double.NaN);
        }

        var inputs = Scaling.Apply(CreateInputs(signal, due - lateness, lags));
        var cluster = Machine.Classify(inputs);

        return ShareForecast.OfTotal(
            horizon, ahead => ByHorizon[Math.Min(ahead + lateness, ByHorizon.Length) - 1].At(cluster, inputs));
    }

    /// <summary>Newest first. A gap takes the value of the hour after it.</summary>
    private static double[] CreateInputs(HourlySeries signal, Hour newest, int lags)
    {
        var inputs = new double[lags];

        for (var back = 0; back < lags; back++)
        {
            inputs[back] = double.IsNaN(signal[newest - back]) ? inputs[back - 1] : signal[newest - back];
        }

        return inputs;
    }

    internal sealed class Kind : IModelKind
    {
        public string Name => "cluster-mlp";

        public Type ModelType => typeof(ClusterMlpModel);

        public IReadOnlyList<string> OptionNames => ["scenario", "lags", "clusters", "units", "search"];

        public IForecastModel Train(TrainingTask task) => new ClusterMlpTrainer(task).Train();
    }
}
