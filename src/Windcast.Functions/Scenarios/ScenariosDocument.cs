using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Core.Time;

namespace Windcast.Functions.Scenarios;

/// <param name="PowerMw">One list for each scenario, with a value for each time.</param>
internal sealed record ScenarioSeries(string Name, SeriesKind Kind, IReadOnlyList<double[]> PowerMw);

/// <summary>Scenarios as JSON.</summary>
internal sealed record ScenariosDocument(
    Hour Origin, int Issue, int Seed, IReadOnlyList<Hour> Times, IReadOnlyList<ScenarioSeries> Series)
{
    public static ScenariosDocument FromScenarios(ScenarioSet scenarios, int issue, int seed) => new(
        scenarios.Origin,
        issue,
        seed,
        [.. scenarios.Series[0].PowerMw[0].Select((_, index) => scenarios.Origin + index + 1)],
        [.. scenarios.Series.Select(one =>
            new ScenarioSeries(one.Series.Name, one.Series.Kind, Array.ConvertAll(one.PowerMw, ToWatts)))]);

    private static double[] ToWatts(double[] megawatts) => Array.ConvertAll(megawatts, mw => Math.Round(mw, 6));
}
