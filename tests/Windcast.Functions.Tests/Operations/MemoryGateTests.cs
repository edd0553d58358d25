using Windcast.Functions.Operations;

namespace Windcast.Functions.Tests.Operations;

public sealed class MemoryGateTests
{
    [Fact]
    public async Task WithLongHistory_WhileAnotherRuns_WaitsForIt_ButAFileDoesNot()
    {
        using var gate = new MemoryGate();
        var training = new TaskCompletionSource();

        var first = gate.WithLongHistoryAsync(() => training.Task, default);
        var second = gate.WithLongHistoryAsync(() => Task.CompletedTask, default);
        await gate.WithLargeFileAsync(() => Task.CompletedTask, default);
        Assert.False(second.IsCompleted);

        training.SetException(new InvalidOperationException());
        await Assert.ThrowsAsync<InvalidOperationException>(() => first);
        await second;
    }
}
