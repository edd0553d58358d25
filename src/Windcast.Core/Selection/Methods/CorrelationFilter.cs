using Windcast.Core.Selection.Fitting;

namespace Windcast.Core.Selection.Methods;

/// <summary>Ranks farms by their correlation with the total, averaged over horizons. After Pinson and others (2003).</summary>
internal static class CorrelationFilter
{
    public static IEnumerable<FarmSet> Sets(SelectionProblem problem)
    {
        var total = problem.Candidates.Count;

        var ranked = Enumerable.Range(0, total)
            .Skip(problem.Required)
            .OrderByDescending(farm => problem.Moments.Average(moments => Triangle.Correlation(moments.Product, farm, total)));

        return FilterSelector.Nested(problem, ranked);
    }
}
