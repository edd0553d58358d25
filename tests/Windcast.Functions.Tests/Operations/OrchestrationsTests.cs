using Azure;
using Microsoft.DurableTask;
using Windcast.Functions.Operations;

namespace Windcast.Functions.Tests.Operations;

public sealed class OrchestrationsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void DescribeCause_WrappedByTheWorker_NamesTheInnermost(bool hostKeepsInnerFailures)
    {
        string Describe(Exception cause)
        {
            var failure = TaskFailureDetails.FromException(new AggregateException(cause));
            return Orchestrations.DescribeCause(hostKeepsInnerFailures ? failure : failure with { InnerFailure = null });
        }

        var busy = Describe(new RequestFailedException("The server is busy.\nHeaders: x-ms-request-id"));

        Assert.StartsWith("The server is busy.", busy);
        Assert.DoesNotContain("Headers", busy);
        Assert.DoesNotContain("Aggregate", busy);
        Assert.Contains("ran out of memory", Describe(Activator.CreateInstance<OutOfMemoryException>()));
    }
}
