using Windcast.Core.Models.Networks;
using Windcast.Core.Models.Rpc;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>One fuzzy network for all horizons, with a correction by the newest online power for each horizon.</summary>
internal sealed record Stage(FuzzyNetwork Network, OnlineCorrection Correction)
{
    /// <param name="inputs">The inputs for each hour ahead, from each of the training <paramref name="views"/>.</param>
    /// <returns>Null with too few hours that have both inputs and an outcome.</returns>
    public static Stage? Train(
        TrainingTask task,
        IReadOnlyList<RegionView> views,
        HourlyInputs[] inputs,
        HourlySeries outcome,
        Func<RegionView, RecentShare?> latest,
        (int Premises, int? Rules) size)
    {
        var examples =
            from row in Enumerable.Range(0, views.Count)
            from index in Enumerable.Range(0, task.Horizon)
            let time = views[row].Origin + index + 1
            where inputs[row][index] is not null && double.IsFinite(outcome[time])
            select new Example(time, inputs[row][index]!, outcome[time]);

        if (FuzzyNetwork.Train(task, [.. examples], size.Premises, size.Rules) is not { } network)
        {
            return null;
        }

        var byView = views.Zip(inputs).ToDictionary();
        var correction = views.Any(view => latest(view) is not null)
            ? OnlineCorrection.Fit(views, task.Horizon, (view, ahead) => network.At(byView[view][ahead - 1]), latest, outcome)
            : OnlineCorrection.None;

        return new Stage(network, correction);
    }

    /// <summary>Shares of capacity from one hour ahead; NaN where there are no inputs.</summary>
    public double[] Predict(HourlyInputs inputs, RecentShare? latest) =>
        [.. inputs.Select((row, index) => Correction.Apply(Network.At(row), latest, index + 1))];
}
