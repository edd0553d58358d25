namespace Windcast.Formats.Inputs;

internal static class MachineFault
{
    /// <summary>
    /// Finds a failure of memory, disk or network in an exception or its causes, since libraries wrap them. Such a failure
    /// does not mean that the file being read is damaged.
    /// </summary>
    public static Exception? Find(Exception? exception) => exception switch
    {
        null => null,
        OutOfMemoryException or TemporaryDiskException or SourceFailure => exception,
        _ => Find(exception.InnerException),
    };
}
