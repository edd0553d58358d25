using Azure;
using Azure.Core;
using Azure.Core.Pipeline;

namespace Windcast.Functions.Tests.Chaos;

/// <summary>
/// Sits between one host and the real Azurite. It throttles requests, loses replies, and can cut the host off for good.
/// </summary>
internal sealed class StorageFaults(int seed) : HttpPipelinePolicy
{
    private readonly Random random = new(seed);
    private long writesLeft = long.MaxValue;

    /// <summary>The share of requests that fail.</summary>
    public double Rate { get; set; }

    public int Injected { get; private set; }

    public bool IsDead => Interlocked.Read(ref writesLeft) < 0;

    /// <summary>The client tries once more, and no further, so that many faults reach the app.</summary>
    public void AddTo(ClientOptions options)
    {
        options.AddPolicy(this, HttpPipelinePosition.PerRetry);
        options.Retry.MaxRetries = 1;
        options.Retry.Delay = TimeSpan.FromMilliseconds(5);
    }

    /// <summary>As if the process were killed in the middle of whatever it is doing by then: nothing more gets through.</summary>
    public void DieAfter(int writes) => Interlocked.Exchange(ref writesLeft, writes);

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        MaybeRefuse(message);
        ProcessNext(message, pipeline);
        MaybeLoseReply();
    }

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        MaybeRefuse(message);
        await ProcessNextAsync(message, pipeline);
        MaybeLoseReply();
    }

    private void MaybeRefuse(HttpMessage message)
    {
        if (message.Request.Method != RequestMethod.Get && message.Request.Method != RequestMethod.Head)
        {
            Interlocked.Decrement(ref writesLeft);
        }

        if (IsDead || Strikes())
        {
            throw new RequestFailedException(0, "The server is busy.");
        }
    }

    private void MaybeLoseReply()
    {
        if (Strikes())
        {
            throw new RequestFailedException(0, "The request was carried out, but its reply was lost.");
        }
    }

    private bool Strikes()
    {
        lock (random)
        {
            var strikes = random.NextDouble() < Rate / 2;
            Injected += strikes ? 1 : 0;
            return strikes;
        }
    }
}
