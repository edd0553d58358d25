namespace Windcast.Core.Selection.Methods;

/// <summary>Creates the selector of each method, and decides which methods can run on a problem.</summary>
internal static class Selectors
{
    /// <summary>
    /// Under <c>all</c>, <c>exhaustive</c> stops at the largest size that fits in this much of one core's time.
    /// </summary>
    private const int SecondsForOptimum = 30;

    /// <summary>Quickest first, so that a long search never holds the others up.</summary>
    private static readonly SelectionMethod[] AllMethods =
    [
        SelectionMethod.Correlation, SelectionMethod.Mifs, SelectionMethod.KmeansGeo, SelectionMethod.KmeansNwp,
        SelectionMethod.Wrapper, SelectionMethod.Exhaustive,
    ];

    public static ISelector For(SelectionProblem problem, SelectionMethod method) => method switch
    {
        SelectionMethod.Wrapper => new WrapperSelector(problem),
        SelectionMethod.Exhaustive => new ExhaustiveSelector(problem, method, ExhaustiveLimit(problem)),
        SelectionMethod.KmeansGeo => new FilterSelector(problem, method, KMeansFilter.ByPosition),
        SelectionMethod.KmeansNwp => new FilterSelector(problem, method, KMeansFilter.ByWind),
        SelectionMethod.Mifs => new FilterSelector(problem, method, MifsFilter.Sets),
        SelectionMethod.Correlation => new FilterSelector(problem, method, CorrelationFilter.Sets),
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };

    /// <exception cref="DataException">The one method asked for needs what the region lacks.</exception>
    /// <exception cref="UsageException">It would take too long.</exception>
    public static IEnumerable<SelectionMethod> MethodsFor(SelectionProblem problem)
    {
        var asked = problem.Options.Method;

        if (asked is SelectionMethod.Wrapper or SelectionMethod.All)
        {
            WorkEstimate.CheckAffordable(new WrapperSelector(problem).TotalWork, "Lower beam or max-farms.");
        }

        if (asked is SelectionMethod.Exhaustive)
        {
            WorkEstimate.CheckAffordable(ExhaustiveWork(problem, problem.LargestSet), "Use wrapper, or lower max-farms.");
        }

        if (asked == SelectionMethod.All)
        {
            return AllMethods.Where(method => FindMissingInput(problem, method) is null);
        }

        return FindMissingInput(problem, asked) is { } missing ? throw new DataException(missing) : [asked];
    }

    /// <summary>Notes for the user on the methods that <c>all</c> left out or cut short.</summary>
    public static IEnumerable<string> Omissions(SelectionProblem problem)
    {
        if (problem.Options.Method != SelectionMethod.All)
        {
            return [];
        }

        var notes = AllMethods.Select(method => FindMissingInput(problem, method)).OfType<string>();

        return ExhaustiveLimit(problem) is var limit && limit < problem.LargestSet
            ? notes.Append(
                $"exhaustive stopped at {limit} farms. Above that, distances are from the best set that was found.")
            : notes;
    }

    private static string? FindMissingInput(SelectionProblem problem, SelectionMethod method) => method switch
    {
        SelectionMethod.KmeansGeo when problem.Candidates.Any(candidate => candidate.Position is null) =>
            "kmeans-geo cannot run: it needs every candidate's latitude and longitude in farms.csv.",
        SelectionMethod.KmeansNwp when problem.Facts.WindCorrelations is null =>
            "kmeans-nwp cannot run: it needs weather runs for every candidate in the learning period.",
        _ => null,
    };

    private static double ExhaustiveWork(SelectionProblem problem, int largestSet) =>
        new ExhaustiveSelector(problem, SelectionMethod.Exhaustive, largestSet).TotalWork;

    private static int ExhaustiveLimit(SelectionProblem problem)
    {
        var limit = problem.Options.Method == SelectionMethod.All ? problem.SmallestSet : problem.LargestSet;

        while (limit < problem.LargestSet && ExhaustiveWork(problem, limit + 1) <= SecondsForOptimum * WorkEstimate.PerSecond)
        {
            limit++;
        }

        return limit;
    }
}
