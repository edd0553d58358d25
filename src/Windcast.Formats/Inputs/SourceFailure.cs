namespace Windcast.Formats.Inputs;

/// <summary>The disk or the network failed, which says nothing about the file: it is worth another try, not a refusal.</summary>
internal sealed class SourceFailure(Exception cause) : IOException(cause.Message, cause);
