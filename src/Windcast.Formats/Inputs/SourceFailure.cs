namespace Windcast.Formats.Inputs;

/// <summary>
/// The disk or the network failed while a file was read. The file may be sound, so it should be retried rather than refused.
/// </summary>
internal sealed class SourceFailure(Exception cause) : IOException(cause.Message, cause);
