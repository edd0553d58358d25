using MathNet.Numerics.Distributions;
using Windcast.Core.Evaluation;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Time;

namespace Windcast.Testing;

/// <summary>A selection problem in which each farm, and the total, is one common signal plus noise of its own.</summary>
internal sealed record RandomProblem(int Farms, int Horizons = 3, int LearningRows = 60, int ValidationRows = 40, int Seed = 1)
{
    public SelectionOptions Options { get; init; } = new() { Method = SelectionMethod.Exhaustive };

    public int Required { get; init; }

    /// <summary>Changes each table's columns in place. The total's is the last.</summary>
    public Action<float[][], Random> Shape { get; init; } = (_, _) => { };

    public SelectionProblem Build()
    {
        var random = new Random(Seed);
        var start = Hour.Parse("2025-01-01");
        var learning = new Period(start, start + (12 * LearningRows));
        var validation = new Period(learning.To, learning.To + (12 * ValidationRows));

        var facts = new ProblemFacts(
            "Random",
            Options,
            new Split(learning, validation, validation with { From = validation.To }),
            [.. Enumerable.Range(0, Farms).Select(farm => new Candidate($"f{farm}", null, 1, null, farm < Required, 1))],
            [.. Enumerable.Range(0, Farms)],
            [],
            IsOwnSum: false,
            WindCorrelations: null);

        var trials = Enumerable.Range(0, Horizons)
            .Select(_ => new HorizonTables(TableOf(learning, random), TableOf(validation, random)));

        return new SelectionProblem(facts, [.. trials], []);
    }

    private SampleTable TableOf(Period period, Random random)
    {
        Hour[] origins = [.. period.Hours(step: 12)];
        var common = Array.ConvertAll(origins, _ => Normal.Sample(random, 0.4, 0.25));

        float[][] columns =
        [
            .. Enumerable.Range(0, Farms + 1)
                .Select(_ => Array.ConvertAll(common, mean => (float)Normal.Sample(random, mean, 0.08))),
        ];

        Shape(columns, random);
        return new SampleTable(origins, columns);
    }
}
