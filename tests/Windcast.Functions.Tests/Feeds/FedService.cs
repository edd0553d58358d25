using Windcast.Core.Time;
using Windcast.Functions.Tests.Support;
using Windcast.Testing.Feeds;

namespace Windcast.Functions.Tests.Feeds;

/// <summary>The service with every feed aimed at a stand-in. New regions are trained and forecast unasked.</summary>
public sealed class FedService : TestService
{
    public FedService()
    {
        Clock.Set(Start.Time.AddMinutes(12));
        Server = new FeedStandIn(Clock);
        Settings[nameof(WindcastOptions.ForecastOnArrival)] = "true";

        foreach (var (name, value) in Server.CreateSettings())
        {
            Settings[name] = value;
        }
    }

    internal static Hour Start { get; } = Hour.Parse("2026-06-17T09:00Z");

    internal FeedStandIn Server { get; }

    public override async Task DisposeAsync()
    {
        await base.DisposeAsync();
        Server.Dispose();
    }
}
