namespace Windcast.Core;

/// <summary>What was asked for makes no sense. The message is for the user, and says what to ask for instead.</summary>
public sealed class UsageException(string message) : Exception(message);
