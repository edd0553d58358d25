using Windcast.Formats.History;

namespace Windcast.Formats.Cells;

/// <param name="Scale">To MW, MWh or m/s.</param>
internal sealed record Unit(string Name, Quantity Quantity, double Scale)
{
    /// <summary>Whether it is a unit of power or of energy.</summary>
    public bool IsPower => Quantity <= Quantity.PowerMw;
}

internal static class Units
{
    public static readonly Unit Megawatt = new("MW", Quantity.PowerMw, 1);
    public static readonly Unit MetrePerSecond = new("m/s", Quantity.Speed, 1);
    public static readonly Unit Degree = new("degrees", Quantity.Direction, 1);

    /// <summary>By the letters of each spelling, in lower case.</summary>
    private static readonly Dictionary<string, Unit> ByLetters = new (Unit Unit, string[] Spellings)[]
    {
        (Megawatt, ["mw"]),
        (new("kW", Quantity.PowerMw, 1e-3), ["kw"]),
        (new("W", Quantity.PowerMw, 1e-6), ["w"]),
        (new("GW", Quantity.PowerMw, 1e3), ["gw"]),
        (new("MWh", Quantity.EnergyMwh, 1), ["mwh"]),
        (new("kWh", Quantity.EnergyMwh, 1e-3), ["kwh"]),
        (new("Wh", Quantity.EnergyMwh, 1e-6), ["wh"]),
        (new("GWh", Quantity.EnergyMwh, 1e3), ["gwh"]),
        (MetrePerSecond, ["ms", "mps", "msec"]),
        (new("km/h", Quantity.Speed, 1 / 3.6), ["kmh", "kph", "kmph"]),
        (new("mph", Quantity.Speed, 0.44704), ["mph", "mih"]),
        (new("knots", Quantity.Speed, 1852.0 / 3600), ["kn", "kt", "kts", "knot", "knots"]),
        (Degree, ["deg", "degree", "degrees"]),
    }.SelectMany(pair => pair.Spellings.Select(spelling => (spelling, pair.Unit))).ToDictionary();

    /// <summary>The unit of the same kind that is <paramref name="factor"/> times as large, if there is one.</summary>
    public static Unit? Scaled(Unit unit, double factor) =>
        ByLetters.Values.FirstOrDefault(
            other => other.Quantity == unit.Quantity && Math.Abs((other.Scale / unit.Scale / factor) - 1) < 1e-9);

    public static Unit? Find(string text) =>
        text.Contains('°') || text.Contains('º')
            ? Degree
            : ByLetters.GetValueOrDefault(string.Concat(text.Where(char.IsLetter)).ToLowerInvariant());
}
