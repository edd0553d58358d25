using System.CommandLine;
using System.Net;
using System.Net.NetworkInformation;
using Windcast.Cli.Shell;

namespace Windcast.Cli.Serve;

internal static class HostPort
{
    /// <summary>Where Azure Functions listen locally by convention.</summary>
    private const int Usual = 7071;

    public static Option<int?> Option() =>
        CommonOptions.Count("--port", $"The port ({Usual}, or a free one if that is taken)", least: 0, most: IPEndPoint.MaxPort);

    /// <summary>0 stands for a free one.</summary>
    public static int Choose(int? wanted) => wanted ?? (IsTaken(Usual) ? 0 : Usual);

    private static bool IsTaken(int port) =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(listener => listener.Port == port);
}
