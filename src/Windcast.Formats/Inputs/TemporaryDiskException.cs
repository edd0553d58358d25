namespace Windcast.Formats.Inputs;

/// <summary>The temporary disk could not take what a file unpacks to. The file itself may be sound.</summary>
internal sealed class TemporaryDiskException(Exception cause)
    : IOException($"The temporary disk is full or cannot be written ({cause.Message.TrimEnd('.')}).", cause);
