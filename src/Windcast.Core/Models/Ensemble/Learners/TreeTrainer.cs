namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>Gradient boosting by least squares (Friedman, 2001). Each tree sees a quarter of the features.</summary>
internal static class TreeTrainer
{
    /// <summary>
    /// Drawn at random. Neighbouring hours and successive runs repeat each other, so more rows add next to nothing.
    /// </summary>
    private const int MaxRows = 8000;

    /// <summary>The learning rate times the number of trees.</summary>
    private const float TotalRate = 5.5f;

    /// <summary>The features are shuffled and dealt to this many trees at a time, so that each is used equally often.</summary>
    private const int TreesPerDeal = 4;

    public static BoostedTrees Train(Examples examples, int trees, int seed)
    {
        var random = new Random(seed);
        int[] rows = [.. examples.Rows];
        random.Shuffle(rows);
        rows = rows[..Math.Min(rows.Length, MaxRows)];

        var mean = examples.Rows.Average(row => examples.Targets[row]);
        int[] allFeatures = [.. Enumerable.Range(0, examples.Features.Width)];
        var features = new int[(allFeatures.Length + TreesPerDeal - 1) / TreesPerDeal];
        var grower = new TreeGrower(
            new BinnedFeatures(examples.Features, rows),
            residuals: Array.ConvertAll(rows, row => examples.Targets[row] - mean),
            features,
            minRowsInLeaf: Math.Max(5, rows.Length / 300));

        List<TreeNode> nodes = [];
        var sizes = new byte[trees];

        for (var index = 0; index < trees; index++)
        {
            if (index % TreesPerDeal == 0)
            {
                random.Shuffle(allFeatures);
            }

            for (var place = 0; place < features.Length; place++)
            {
                features[place] = allFeatures[((index * features.Length) + place) % allFeatures.Length];
            }

            var tree = grower.Grow(TotalRate / trees);
            nodes.AddRange(tree);
            sizes[index] = (byte)tree.Count;
        }

        return new BoostedTrees(mean, [.. nodes], sizes);
    }
}
