namespace Windcast.Testing;

/// <summary>ECMWF's GRIB tools: the oracle for the decoder, and its peer in speed.</summary>
internal static class EcCodes
{
    public static bool IsInstalled { get; } = SystemTool.IsInstalled("grib_get");

    /// <summary>What the tool prints. Where it is absent, a skippable test skips and says why.</summary>
    public static string Run(string tool, params string[] arguments) => SystemTool.Run("libeccodes-tools", tool, arguments);
}
