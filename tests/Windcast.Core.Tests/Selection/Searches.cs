using System.Text.Json;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Kernel;
using Windcast.Core.Selection.Methods;

namespace Windcast.Core.Tests.Selection;

internal static class Searches
{
    public static SelectionResult Run(SelectionProblem problem) =>
        Search.Run(problem, threads: 1, null, default) with { SearchSeconds = 0 };

    /// <summary>
    /// As an orchestration runs it: all that passes between steps goes through JSON, and results come in any order.
    /// </summary>
    public static SearchState InSteps(
        SelectionProblem problem, long workPerBatch, int maxBatches, int threads, VectorWidth width)
    {
        var workers = new ScoringThreads(problem, threads, width, default);
        var state = Search.Start(problem);

        while (Search.NextStep(problem, state, workPerBatch, maxBatches) is { Count: > 0 } batches)
        {
            Assert.InRange(batches.Count, 1, maxBatches);
            state = Stored(
                Search.ApplyResults(
                    problem, state, [.. batches.Reverse().Select(batch => Stored(Search.ScoreWith(workers, Stored(batch))))]));
            Assert.InRange(state.SubsetsDone, 0, state.SubsetsPlanned);
        }

        return state;
    }

    public static SelectionResult WithoutTestFigures(SelectionResult result) => result with
    {
        Best = [.. result.Best.Select(best => best with { Test = 0, LostMeter = best.LostMeter! with { Test = 0 } })],
    };

    public static string Json<T>(T value) => JsonSerializer.Serialize(value, JsonFormat.Stored);

    public static int[] Columns(IEnumerable<string> farms) => [.. farms.Select(farm => int.Parse(farm[1..], provider: null))];

    /// <summary>Farms 1 and 5 are duplicates, 2 is constant, 4 nearly equals 3, and 6 is the mean of 0 and 3.</summary>
    public static void MakeAwkward(float[][] columns, Random random)
    {
        columns[5] = columns[1];
        Array.Fill(columns[2], 0.3f);
        columns[4] = Array.ConvertAll(columns[3], value => value + (2e-4f * random.NextSingle()));
        columns[6] = [.. columns[0].Zip(columns[3], (first, second) => (first + second) / 2)];
    }

    private static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(Json(value), JsonFormat.Stored)!;
}
