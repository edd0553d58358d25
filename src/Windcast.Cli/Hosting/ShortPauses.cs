using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using DurableTask.Core;

namespace Windcast.Cli.Hosting;

/// <summary>
/// After a storage fault, the engine pauses for ten seconds before each of its next work items. Under the local host's short
/// lease, the waiting messages then expire, which is another fault, and it can crawl for minutes. The pause has no setting and
/// its class is sealed, so this proxy shortens it, and passes every other call on.
/// </summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives a class from this one.")]
internal class ShortPauses : DispatchProxy
{
    private const int PauseSeconds = 1;

    private IOrchestrationService? inner;

    public static IOrchestrationService Wrap(IOrchestrationService service)
    {
        var proxy = Create<IOrchestrationService, ShortPauses>();
        ((ShortPauses)proxy).inner = service;

        return proxy;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => targetMethod!.Name switch
    {
        nameof(IOrchestrationService.GetDelayInSecondsAfterOnFetchException) => PauseSeconds,
        nameof(IOrchestrationService.GetDelayInSecondsAfterOnProcessException) => PauseSeconds,
        _ => targetMethod.Invoke(inner, BindingFlags.DoNotWrapExceptions, binder: null, args, culture: null),
    };
}
