using System.CommandLine;
using System.Net;
using System.Net.NetworkInformation;
using Windcast.Cli.Shell;

namespace Windcast.Cli.Serve;

internal static class HostPort
{
    /// <summary>Where Azure Functions listen locally by convention.</summary>
    private const int DefaultPort = 7071;

    public static Option<int?> Option() =>
        CommonOptions.Count(
            "--port", $"The port ({DefaultPort}, or a free one if that is taken)", min: 0, max: IPEndPoint.MaxPort);

    /// <summary>Returns the port to listen on. 0 means any free port.</summary>
    public static int Choose(int? wanted) => wanted ?? (IsTaken(DefaultPort) ? 0 : DefaultPort);

    private static bool IsTaken(int port) =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(listener => listener.Port == port);
}
