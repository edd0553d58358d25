namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>Networks and boosted trees, averaged. They err differently, so together they beat either.</summary>
/// <param name="Trees">None where the history is too short for trees to help.</param>
internal sealed record Committee(Network[] Networks, BoostedTrees[] Trees)
{
    private const float TreeShare = 0.45f;

    public static Committee Train(Examples examples, Hyperparameters settings, Random random)
    {
        var networks = Enumerable.Range(0, settings.Networks)
            .Select(_ => NetworkTrainer.Train(examples, settings.Steps, settings.Decay, random.Next()))
            .ToArray();

        return new Committee(networks, settings.Trees == 0 ? [] : [TreeTrainer.Train(examples, settings.Trees, random.Next())]);
    }

    public static Committee Join(IReadOnlyList<Committee> committees) =>
        new(
            [.. committees.SelectMany(committee => committee.Networks)],
            [.. committees.SelectMany(committee => committee.Trees)]);

    /// <summary>For each row, from 0 to 1.</summary>
    public float[] Predict(FeatureMatrix table)
    {
        var (byNetworks, byTrees) = (new float[table.Rows], new float[table.Rows]);
        var pass = new NetworkPass(table.Width);
        var treeShare = Trees.Length == 0 ? 0 : TreeShare;

        Array.ForEach(Networks, network => network.AddTo(byNetworks, table, pass));
        Array.ForEach(Trees, trees => trees.AddTo(byTrees, table));

        for (var row = 0; row < table.Rows; row++)
        {
            var share = float.Lerp(byNetworks[row] / Networks.Length, byTrees[row] / Math.Max(1, Trees.Length), treeShare);
            byNetworks[row] = Math.Clamp(share, 0, 1);
        }

        return byNetworks;
    }
}
