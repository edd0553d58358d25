using System.Runtime.CompilerServices;
using Windcast.Core.Regions;

namespace Windcast;

/// <summary>
/// Turns every feed's service off in each test and benchmark process, and in those that it starts. A test that forgets its
/// stand-in then fails, rather than reach the real service.
/// </summary>
file static class NoRealFeeds
{
    [ModuleInitializer]
    internal static void TurnOff()
    {
        foreach (var source in Enum.GetValues<FeedSource>())
        {
            Environment.SetEnvironmentVariable($"Windcast__{source}Url", "off");
        }

        Environment.SetEnvironmentVariable("Windcast__OpenMeteoKey", null);
        Environment.SetEnvironmentVariable("Windcast__EntsoeToken", null);
    }
}
