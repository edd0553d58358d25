namespace Windcast.Core;

/// <summary>The data cannot be used. The message is for the user: it names the file, the place and the cause.</summary>
public sealed class DataException(string message, Exception? inner = null) : Exception(message, inner);
