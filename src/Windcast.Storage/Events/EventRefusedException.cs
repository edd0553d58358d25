namespace Windcast.Storage.Events;

/// <summary>A receiver refused one event, which need not hold up the others.</summary>
internal sealed class EventRefusedException(string message) : Exception(message);
