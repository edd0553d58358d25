using Windcast.Core.Regions;
using Windcast.Formats.Tables;

namespace Windcast.Formats.OpenMeteo;

/// <summary>Open-Meteo's forecast for one place.</summary>
/// <param name="Position">Of the model's grid cell, which is only near the place that was asked for.</param>
/// <param name="UtcOffsetSeconds">Of all its times, even across a clock change.</param>
/// <param name="Header">"time", then each wind variable with its unit in brackets.</param>
internal sealed record ReplyLocation(Position Position, int UtcOffsetSeconds, string[] Header, IReadOnlyList<TextRow> Rows)
{
    public const string NoWind =
        "it holds no hourly wind. Ask Open-Meteo for hourly=wind_speed_100m,wind_direction_100m, from one model.";

    public static bool IsWind(string variable) => Layouts.NwpHeadings.WindOf(Layouts.Heading.Parse(variable)) is { Height: > 0 };
}
