using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.History;

namespace Windcast.Formats.Layouts;

internal enum Role
{
    Ignored,

    /// <summary>A measurement's stamp or a forecast's valid time, or a <see cref="TimePart"/> of it.</summary>
    Time,

    /// <summary>The end of the interval that <see cref="Time"/> starts.</summary>
    End,

    /// <summary>A flag that tells the two passes through the repeated autumn hour apart.</summary>
    DaylightFlag,
    RunTime,
    Lead,
    Farm,
    Value,

    /// <summary>Only rows that match <see cref="Column.Wanted"/> here are read.</summary>
    Filter,

    /// <summary>Names a part of the farm, such as a turbine or a production type. The parts are summed.</summary>
    Summed,

    /// <summary>A market area. Unless it names farms, it must be the same in every row.</summary>
    Area,

    /// <summary>The length of the interval, as in PT15M.</summary>
    Duration,

    /// <summary>Names the weather provider of the row's run.</summary>
    Provider,

    // The optional columns of farms.csv.
    Name,
    Latitude,
    Longitude,
    Subregion,
    Online,
    From,
}

/// <summary>What one of several time columns holds.</summary>
internal enum TimePart
{
    /// <summary>A date, a time of day, or both, written out.</summary>
    Text,
    Year,
    Month,
    Day,
    Hour,
    Minute,

    /// <summary>The number of a period within the day, or within the hour if there is a column of hours.</summary>
    Period,

    /// <summary>Numbers that count hours or periods. The header does not say which.</summary>
    Number,
}

/// <summary>What a column holds, and how it is written.</summary>
internal sealed partial record Column(Role Role)
{
    public const string Choices = "time, farm, power_mw, power_kw, energy_mwh, energy_kwh, wind_speed, run_time, lead_hours, "
        + "u10, v10, speed10, direction10 (at any height), year, month, day, hour, minute, period MINUTES, dst_flag, duration, "
        + "area, provider, issued, sum, ignore, only TEXT, or a column of a table of notices";

    /// <summary>From 0.</summary>
    public int Index { get; init; }

    /// <summary>Its header, or its position, for messages.</summary>
    public string Title { get; init; } = "";

    public Quantity Quantity { get; init; }

    public Unit Unit { get; init; } = Units.Megawatt;

    /// <summary>In metres, for a forecast; 0 where the header gives none.</summary>
    public int Height { get; init; }

    /// <summary>The farm that the whole column is about.</summary>
    public string? Series { get; init; }

    /// <summary>The weather provider that the whole column is from.</summary>
    public string? Provider { get; init; }

    /// <summary>A <see cref="TextPattern"/> that a row's cell must match for the row to be read.</summary>
    public string? Wanted { get; init; }

    /// <summary>The column of a table of notices that it is mapped to. Other tables ignore it.</summary>
    public string? NoticeTitle { get; init; }

    public TimePart Part { get; init; }

    /// <summary>The length of a <see cref="TimePart.Period"/>; 0 if it is not known.</summary>
    public int PeriodMinutes { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The publisher's decimal mark, for a file in which no number shows its own.</summary>
    public DecimalMark? UsualDecimalMark { get; init; }

    /// <summary>The publisher's order of day and month, for a file in which no date shows it.</summary>
    public DateOrder? UsualDateOrder { get; init; }

    public bool IsPower => Role == Role.Value && Quantity <= Quantity.PowerMw;

    public bool IsForecast => Role == Role.Value && Quantity >= Quantity.Speed;

    /// <summary>How a <c>sources</c> entry would name it.</summary>
    public string Setting => (Role, Quantity) switch
    {
        (Role.RunTime, _) => "run_time",
        (Role.Lead, _) => "lead_hours",
        (Role.Farm, _) => "farm",
        (not Role.Value, _) => "time",
        (_, Quantity.PowerMw) => $"power_{Unit.Name.ToLowerInvariant()}",
        (_, Quantity.EnergyMwh) => $"energy_{Unit.Name.ToLowerInvariant()}",
        _ =>
            (IsForecast ? $"{Quantity.ToString().ToLowerInvariant()}{Height}" : "wind_speed")
                + (Unit.Scale == 1 ? "" : $" {Unit.Name}"),
    };

    public static Column ForPower(Unit unit) => new(Role.Value) { Quantity = unit.Quantity, Unit = unit };

    public static Column ForWind(Quantity quantity, int height = 0) => new(Role.Value)
    {
        Quantity = quantity,
        Height = height,
        Unit = quantity == Quantity.Direction ? Units.Degree : Units.MetrePerSecond,
    };

    /// <summary>
    /// Reads a value of <c>columns</c>, such as <c>time day-first</c> or <c>power_kw of north</c>; null if it is invalid.
    /// </summary>
    public static Column? Parse(string setting)
    {
        var words = setting.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        if (words is [var first, _, ..] && first.ToLowerInvariant() is ("only" or "sum") and var name)
        {
            return new Column(name == "only" ? Role.Filter : Role.Summed) { Wanted = string.Join(' ', words[1..]) };
        }

        var column = words.Length == 0 ? null : Named(words[0].ToLowerInvariant());

        for (var index = 1; index < words.Length && column is not null; index++)
        {
            if (words[index] == "of" && column.Role == Role.Value && index + 1 < words.Length)
            {
                return column with { Series = string.Join(' ', words[(index + 1)..]) };
            }

            column = column.With(words[index].ToLowerInvariant());
        }

        return column;
    }

    /// <summary>The same column in another unit; null if that unit is not of its kind.</summary>
    public Column? In(Unit? unit) => Role == Role.Value && unit?.Quantity == Unit.Quantity ? this with { Unit = unit } : null;

    private static Column? Named(string name) => name.Split('_') switch
    {
        ["time"] => new(Role.Time),
        ["year" or "month" or "day" or "hour" or "minute" or "period"] =>
            new(Role.Time) { Part = Enum.Parse<TimePart>(name, ignoreCase: true) },
        ["dst", "flag"] => new(Role.DaylightFlag),
        ["duration"] => new(Role.Duration),
        ["area"] => new(Role.Area),
        ["sum"] => new(Role.Summed),
        ["provider"] => new(Role.Provider),
        ["run", "time"] or ["issued"] => new(Role.RunTime),
        ["lead", "hours"] => new(Role.Lead),
        ["farm"] => new(Role.Farm),
        ["from" or "to" or "published" or "notice" or "status" or "kind" or "unit"] or ["available" or "unit", "mw" or "kw"] =>
            new(Role.Ignored) { NoticeTitle = name },
        ["ignore"] => new(Role.Ignored),
        ["wind", "speed"] => ForWind(Quantity.MeasuredSpeed),
        ["power", var unit] when Units.Find(unit) is { Quantity: Quantity.PowerMw } power => ForPower(power),
        ["energy", var unit] when Units.Find(unit) is { Quantity: Quantity.EnergyMwh } energy => ForPower(energy),
        _ when WindAtHeight().Match(name) is { Success: true } wind => ForWind(
            Enum.Parse<Quantity>(wind.Groups[1].Value, ignoreCase: true),
            int.Parse(wind.Groups[2].Value, CultureInfo.InvariantCulture)),
        _ => null,
    };

    [GeneratedRegex("^(u|v|speed|direction)([1-9][0-9]{0,2})$")]
    private static partial Regex WindAtHeight();

    private Column? With(string option) => (option, Role) switch
    {
        ("day-first" or "month-first", _) when NoticeTitle is "from" or "to" or "published" =>
            this with { DateOrder = option == "day-first" ? Cells.DateOrder.DayFirst : Cells.DateOrder.MonthFirst },
        ("day-first", Role.Time or Role.RunTime) => this with { DateOrder = Cells.DateOrder.DayFirst },
        ("month-first", Role.Time or Role.RunTime) => this with { DateOrder = Cells.DateOrder.MonthFirst },
        ("5" or "10" or "15" or "20" or "30" or "60", Role.Time) when Part == TimePart.Period =>
            this with { PeriodMinutes = int.Parse(option, CultureInfo.InvariantCulture) },
        ("decimal-point", Role.Value) => this with { DecimalMark = Cells.DecimalMark.Point },
        ("decimal-comma", Role.Value) => this with { DecimalMark = Cells.DecimalMark.Comma },
        _ => IsPower ? null : In(Units.Find(option)),
    };
}
