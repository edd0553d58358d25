namespace Windcast.Cli.Demo;

/// <summary>A clock that runs at the real speed from whatever time it is set to.</summary>
internal sealed class DemoClock : TimeProvider
{
    private long offsetTicks;

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddTicks(Volatile.Read(ref offsetTicks));

    public void Set(DateTimeOffset now) => Volatile.Write(ref offsetTicks, (now - base.GetUtcNow()).Ticks);
}
