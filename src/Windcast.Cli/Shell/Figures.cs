using System.Globalization;

namespace Windcast.Cli.Shell;

/// <summary>Numbers as tables show them.</summary>
internal static class Figures
{
    public const string Unknown = "–";

    public static string Fixed(this double value, int decimals = 2) =>
        double.IsFinite(value)
            ? (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture)
            : Unknown;

    public static string Percent(this double percent) => double.IsFinite(percent) ? $"{percent.Fixed(1)}%" : Unknown;

    /// <summary>Such as "1 farm", or "1,200 farms".</summary>
    public static string Counted(long count, string noun) => $"{count.Grouped()} {noun}{(count == 1 ? "" : "s")}";

    public static string Grouped(this long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Grouped(this int count) => ((long)count).Grouped();
}
