using Windcast.Core.Selection;
using Windcast.Core.Selection.Methods;
using Windcast.Testing;

namespace Windcast.Core.Tests.Selection.Methods;

public sealed class WrapperSelectorTests
{
    [Fact]
    public void Extensions_SiebertsTable1_GivesItsFiveSets()
    {
        var sets = WrapperSelector.Extensions([new([0, 1]), new([0, 2])], candidates: 5)
            .Select(
                extension =>
                    FarmSet.FromColumns(extension.Parent.Columns.Append(extension.Farm).Select(farm => farm + 1)).ToString());

        Assert.Equal(["1-2-3", "1-2-4", "1-2-5", "1-3-4", "1-3-5"], sets);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(4, 0)]
    [InlineData(30, 2)]
    public void Run_Wrapper_FollowsAPlainBeamSearch(int beam, int required)
    {
        var problem = new RandomProblem(10, Horizons: 2) { Options = new() { Beam = beam }, Required = required }.Build();
        var level =
            PlainScorer.AllSets(problem).Where(set => set.Length == problem.SmallestSet).Select(FarmSet.FromColumns).ToList();

        foreach (var best in Searches.Run(problem).Best)
        {
            var ranked = level.OrderBy(set => PlainScorer.Score(problem, set.Columns)).ToList();

            Assert.Equal(ranked[0].Columns, Searches.Columns(best.Farms));
            Assert.Equal(ranked.Count, best.Subsets);

            level =
            [
                .. (best.Size < required + 2 ? ranked : ranked.Take(beam))
                    .SelectMany(
                        set => Enumerable.Range(0, 10).Except(set.Columns), (set, farm) =>
                            FarmSet.FromColumns(set.Columns.Append(farm)))
                    .Distinct(),
            ];
        }

        Assert.Empty(level);
    }
}
