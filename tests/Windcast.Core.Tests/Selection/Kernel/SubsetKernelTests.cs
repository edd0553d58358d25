using Windcast.Core.Selection;
using Windcast.Core.Selection.Fitting;
using Windcast.Core.Selection.Kernel;
using Windcast.Testing;

namespace Windcast.Core.Tests.Selection.Kernel;

public sealed class SubsetKernelTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Scores_AwkwardRandomProblem_AgreeWithRefittingAndHaveTheSameBitsAtEveryWidth(int seed)
    {
        var random = new Random(seed);
        var problem = AwkwardProblem(random, seed);
        var count = problem.Candidates.Count;
        var blockFarms = random.Next(Block.MinFarms, Math.Min(count, Block.MaxFarms) + 1);
        var whole = (1 << blockFarms) - 1;
        var kernels = Array.ConvertAll(Enum.GetValues<VectorWidth>(), width => SubsetKernel.For(problem, width, blockFarms));

        for (var tables = 0; tables < 3; tables++)
        {
            int[] head = [.. Enumerable.Range(0, count - blockFarms).Where(_ => random.Next(2) == 0)];
            var blocks = Array.ConvertAll(kernels, kernel => kernel.ScoreBlock(head).ToArray());
            Assert.All(blocks, scores => Assert.Equal(blocks[0], scores));

            foreach (var subset in Enumerable.Range(0, 7).Select(_ => random.Next(1, 1 << blockFarms)).Append(whole))
            {
                int[] farms =
                [
                    .. head,
                    .. Enumerable.Range(0, blockFarms)
                        .Where(bit => ((subset >> bit) & 1) == 1)
                        .Select(bit => count - blockFarms + bit),
                ];
                var expected = PlainScorer.Score(problem, farms);
                random.Shuffle(farms);

                Assert.Equal(expected, 100.0 * blocks[0][subset], 1e-4 * expected);
                Assert.Equal(
                    expected, 100.0 * Assert.Single(kernels.Select(kernel => kernel.Score(farms)).Distinct()), 1e-4 * expected);
            }
        }
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.02)]
    [InlineData(1.0)]
    public void ScoreBlock_FewOrManyRowsKeepTheirSign_EverySubsetEqualsItsUnfoldedScore(double noiseKept)
    {
        void PullTotalToMean(float[][] columns, Random _) => columns[^1] =
            [
                .. columns[^1]
                    .Select((total, row) => (float)double.Lerp(columns[..^1].Average(farm => farm[row]), total, noiseKept)),
            ];

        var problem = new RandomProblem(Farms: 13, Horizons: 16, LearningRows: 400, ValidationRows: 150)
        {
            Shape = PullTotalToMean,
        }.Build();

        var kernel = SubsetKernel.For(problem, SubsetKernel.NativeWidth, blockFarms: 9);
        var scores = kernel.ScoreBlock([0, 1, 3]).ToArray();

        Assert.All(scores.Index(), entry =>
        {
            int[] farms = [0, 1, 3, .. Enumerable.Range(4, 9).Where(farm => ((entry.Index >> (farm - 4)) & 1) == 1)];
            Assert.Equal(kernel.Score(farms), entry.Item, 2e-7);
        });
    }

    [Fact]
    public void Reduce_FarmsThatAddLittle_FoldsMostRows()
    {
        var problem = new RandomProblem(Farms: 16, Horizons: 16, LearningRows: 500, ValidationRows: 200).Build();
        var panel = problem.PanelFor(VectorWidth.Bits128);
        var arena = new Arena();
        var block = new Block<Lanes128<float>, Lanes128<double>>(6, panel.Rows, arena);
        var path = new IncrementalRegression<Lanes128<float>, Lanes128<double>>(panel, 0, 17, arena);

        path.MoveTo([.. Enumerable.Range(0, 10)]);
        path.Fill(block);

        Assert.InRange(
            2 * new FixedSignReducer<Lanes128<float>, Lanes128<double>>(6, panel.Rows, arena).Reduce(block), 2, panel.Rows / 2);
        GC.KeepAlive(arena);
    }

    /// <summary>The awkward columns stand anywhere, and gaps leave each horizon with a different number of rows.</summary>
    private static SelectionProblem AwkwardProblem(Random random, int seed)
    {
        int[] horizons = [1, 2, 5, 17];
        int[] order = [.. Enumerable.Range(0, random.Next(7, 14))];
        random.Shuffle(order);

        var problem = new RandomProblem(order.Length, horizons[seed / 2 % 4], random.Next(40, 90), random.Next(6, 130), seed)
        {
            Options = new() { Metric = seed % 2 == 0 ? SelectionMetric.Nmae : SelectionMetric.Nrmse },
            Shape = Searches.MakeAwkward,
        }.Build();

        SampleTable Gappy(SampleTable table)
        {
            var rows = table.Rows - random.Next(table.Rows / 3);
            return new SampleTable(table.Origins[..rows], [.. table.Only(order).Columns.Select(column => column[..rows])]);
        }

        return new SelectionProblem(
            problem.Facts,
            [.. problem.Validation.Select(tables => new HorizonTables(Gappy(tables.Fitted), Gappy(tables.Scored)))],
            []);
    }
}
