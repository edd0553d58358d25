namespace Windcast.Storage.Events;

/// <summary>Somewhere that the outbox sends every event.</summary>
internal interface IEventReceiver
{
    /// <summary>The outbox's partition for the events that this receiver has not taken yet.</summary>
    string Partition { get; }

    /// <exception cref="EventRefusedException">The receiver works, but did not take this event.</exception>
    Task SendAsync(RegionEvent regionEvent, CancellationToken cancellation);
}
