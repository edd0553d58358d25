using Azure;
using Windcast.Formats.Inputs;

namespace Windcast.Storage.Accounts;

internal static class StorageFault
{
    /// <summary>Whether an exception comes from storage or the network, so that the same work may succeed later.</summary>
    public static bool IsTransient(Exception exception) => exception switch
    {
        TemporaryDiskException => false,
        AggregateException aggregate => aggregate.InnerExceptions.Any(IsTransient),
        SourceFailure { InnerException: { } cause } => IsTransient(cause),
        _ => exception is RequestFailedException or IOException or HttpRequestException or OperationCanceledException,
    };
}
