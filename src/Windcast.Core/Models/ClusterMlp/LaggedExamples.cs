using Windcast.Core.Models.Networks;
using Windcast.Core.Time;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>
/// The training examples: every window of a signal's last hours that has no gap, standardised, with the values that followed
/// it.
/// </summary>
internal sealed class LaggedExamples
{
    private const int DefaultLags = 4;

    private readonly HourlySeries target;

    /// <exception cref="DataException">The region lacks the scenario's series.</exception>
    public LaggedExamples(TrainingTask task, Scenario scenario)
    {
        var isAutomatic = "auto".Equals(task.Options.GetValueOrDefault("lags"), StringComparison.OrdinalIgnoreCase);
        var given = isAutomatic ? null : task.WholeOption("lags", 1, LaggedSignal.MaxLags);

        Signal = LaggedSignal.For(task.View, scenario);
        target = scenario is Scenario.A or Scenario.B
            ? task.RequireTotal()
            : (Signal with { Scenario = Scenario.D }).Over(task.View, task.View.Past);

        var signal = Signal.Over(task.View, task.View.Past);
        var lags = isAutomatic ? LaggedSignal.LagsByAutocorrelation(signal) : given ?? DefaultLags;

        double[] Window(Hour newest) => [.. Enumerable.Range(0, lags).Select(back => signal[newest - back])];

        var windows = task.View.Past.Hours()
            .Select(newest => (Origin: newest + Signal.Delay, Inputs: Window(newest)))
            .Where(window => window.Inputs.All(double.IsFinite))
            .ToList();

        if (windows.Count < TrainingTask.MinExamples)
        {
            throw task.Lacks(scenario == Scenario.B
                ? "a reference farm's measured power"
                : $"a reference farm's measured wind speed (wind_speed) for scenario {scenario}");
        }

        Scaling = Standardiser.Fit([.. windows.Select(window => window.Inputs)]);
        Windows = [.. windows.Select(window => (window.Origin, Scaling.Apply(window.Inputs)))];
    }

    public LaggedSignal Signal { get; }

    public Standardiser Scaling { get; }

    public IReadOnlyList<(Hour Origin, double[] Inputs)> Windows { get; }

    /// <summary>The examples whose origin and target both lie in <paramref name="period"/>.</summary>
    public List<Example> For(int ahead, Period period) =>
    [
        .. from window in Windows
           let time = window.Origin + ahead
           where period.Contains(window.Origin) && period.Contains(time) && double.IsFinite(target[time])
           select new Example(time, window.Inputs, target[time]),
    ];
}
