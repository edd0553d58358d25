namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// A committee for each fold, trained on the others. Each forecasts the rows that it did not see, and later stages are
/// fitted on those forecasts. All committees together are the final model, so nothing is trained twice.
/// </summary>
/// <param name="OutOfFold">For each row; NaN for one that is in no fold.</param>
internal sealed record CrossFit(Committee Joined, float[] OutOfFold)
{
    /// <param name="targets">From 0 to 1; NaN where unknown.</param>
    /// <param name="folds">Each row's fold, from 0; negative for none.</param>
    public static CrossFit Train(
        FeatureMatrix table,
        float[] targets,
        int[] folds,
        Hyperparameters settings,
        Random random,
        CancellationToken cancellation)
    {
        var outOfFold = new float[table.Rows];
        Array.Fill(outOfFold, float.NaN);

        Committee TrainWithout(int fold)
        {
            cancellation.ThrowIfCancellationRequested();

            int[] seen = [.. Enumerable.Range(0, table.Rows).Where(row => folds[row] != fold && !float.IsNaN(targets[row]))];
            int[] unseen = [.. Enumerable.Range(0, table.Rows).Where(row => folds[row] == fold)];
            var committee = Committee.Train(new Examples(table, targets, seen), settings, random);

            foreach (var (row, share) in unseen.Zip(committee.Predict(table.Take(unseen))))
            {
                outOfFold[row] = share;
            }

            return committee;
        }

        return new CrossFit(Committee.Join([.. Enumerable.Range(0, folds.Max() + 1).Select(TrainWithout)]), outOfFold);
    }
}
