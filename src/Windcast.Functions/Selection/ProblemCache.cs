using Windcast.Core.Selection;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <summary>
/// Keeps the last few prepared problems, so that an instance downloads each once however many batches it scores.
/// </summary>
internal sealed class ProblemCache(SearchStore searches)
{
    private const int MaxProblems = 2;

    private readonly List<(string Selection, Task<SelectionProblem> Problem)> recent = [];

    public Task<SelectionProblem> GetAsync(SelectionJob job)
    {
        lock (recent)
        {
            var problem = recent.Find(entry => entry.Selection == job.InstanceId() && !entry.Problem.IsFaulted).Problem
                ?? searches.ReadProblemAsync(job.Region, job.Id, CancellationToken.None);

            Forget(job);
            recent.Add((job.InstanceId(), problem));
            recent.RemoveRange(0, Math.Max(0, recent.Count - MaxProblems));

            return problem;
        }
    }

    public void Forget(SelectionJob job)
    {
        lock (recent)
        {
            recent.RemoveAll(entry => entry.Selection == job.InstanceId());
        }
    }
}
