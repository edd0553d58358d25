using NodaTime;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Definitions;

/// <summary>One row of farms.csv. Null stands for an empty cell.</summary>
internal sealed record FarmRow(
    int Line, string Id, CapacityStep Capacity, string? Name, Position? Position, string? Subregion, bool? Online);

/// <summary>Finds the columns of farms.csv, and checks each of its rows.</summary>
internal sealed class FarmRows
{
    private const int MaxTextLength = 200;

    /// <summary>In MW: more than any country has.</summary>
    private const double MaxCapacityMw = 1e6;

    private readonly DataRows rows;
    private readonly Column id;
    private readonly NumberColumn capacity;
    private readonly TimeColumn? from;
    private readonly Dictionary<Role, Column> optional;

    private FarmRows(DataRows rows)
    {
        this.rows = rows;
        optional = rows.Layout.Columns.ToDictionary(column => column.Role);
        id = optional[Role.Farm];
        capacity = new NumberColumn(rows, optional[Role.Value]) { IsStrict = true };
        from = optional.TryGetValue(Role.From, out var dates) ? new TimeColumn(rows, [dates], DateTimeZone.Utc) : null;
    }

    /// <summary>Null if the candidate is not the header.</summary>
    public static Layout? LayoutUnder(HeaderCandidate candidate)
    {
        var draft = new Draft(candidate.Header, candidate.Sample);

        foreach (var index in draft.Free())
        {
            if (draft.Headings[index]
                is { Key: "capacity" or "installedcapacity" or "ratedpower", Unit: { Quantity: Quantity.PowerMw } unit })
            {
                draft.AssignFirst([index], Column.ForPower(unit));
            }
        }

        draft.AssignByKey(Role.Farm, [.. PowerHeadings.FarmKeys, "id"]);
        draft.AssignByKey(Role.Name, "name", "farmname");
        draft.AssignByKey(Role.Latitude, "latitude", "lat");
        draft.AssignByKey(Role.Longitude, "longitude", "lon", "lng", "long");
        draft.AssignByKey(Role.Subregion, "subregion");
        draft.AssignByKey(Role.Online, "online");
        draft.AssignByKey(Role.From, "from", "validfrom");

        return draft.Has(Role.Farm) && draft.Has(Role.Value)
            ? new Layout(candidate.Header, candidate.FirstLine, candidate.Header.Cells.Length, draft.Columns)
            : null;
    }

    public static List<FarmRow> Read(Table table, Layout layout)
    {
        using var rows = new DataRows(table, layout, new FileWarnings()) { IsId = cell => cell is ['#', >= '0' and <= '9', ..] };
        var reader = new FarmRows(rows);
        var all = new List<FarmRow>();

        while (rows.MoveNext())
        {
            all.Add(reader.Row());
        }

        return all;
    }

    private FarmRow Row() => new(
        rows.Line,
        Id(),
        new CapacityStep(From(), CapacityMw()),
        Text(Role.Name),
        Position(),
        NotTotal(Role.Subregion),
        Online());

    private string Id()
    {
        var text = NotTotal(Role.Farm) ?? throw rows.Error("the row has no farm id.");
        return text.Any(char.IsControl) ? throw rows.Error(id, "holds a line break, a tab or another control character.") : text;
    }

    private string? NotTotal(Role role) => Farm.IdComparer.Equals(Text(role), SeriesId.Total.Name)
        ? throw rows.Error(optional[role], "is the name of the whole region. Its capacity is capacityMw in region.json.")
        : Text(role);

    private string? Text(Role role) => (optional.TryGetValue(role, out var column) ? rows[column] : []) switch
    {
        [] => null,
        { Length: > MaxTextLength } => throw rows.Error(column!, $"is over {MaxTextLength} characters long."),
        var text => text.ToString(),
    };

    private double CapacityMw()
    {
        var scale = capacity.Column.Unit.Scale;
        var mw = scale == 1 ? capacity.Read() : Math.Round(capacity.Read() * scale, 9);

        return mw is >= 0 and <= MaxCapacityMw
            ? mw
            : throw rows.Error(capacity.Column, $"is not a capacity from 0 to {MaxCapacityMw:N0} MW.");
    }

    private Hour? From()
    {
        if (from is null || from.Text.IsEmpty)
        {
            return null;
        }

        var (hours, minutes) = Math.DivRem(from.Read().Moment.Minute, Sample.MinutesPerHour);
        return minutes == 0 ? new Hour(hours) : throw rows.Error(optional[Role.From], "is not a date or a whole hour.");
    }

    private Position? Position() => (Degrees(Role.Latitude, -90, 90), Degrees(Role.Longitude, -180, 360)) switch
    {
        (null, null) => null,
        ({ } north, { } east) => new Position(north, east > 180 ? Math.Round(east - 360, 9) : east),
        _ => throw rows.Error("a position needs both a latitude and a longitude."),
    };

    private double? Degrees(Role role, double min, double max)
    {
        if (Text(role) is not { } text || NumberText.IsGap(text))
        {
            return null;
        }

        return NumberText.TryParse(text.TrimEnd('°').Replace(',', '.'), DecimalMark.Point, out var degrees)
            && degrees >= min
            && degrees <= max
            ? degrees
            : throw rows.Error(optional[role], $"is not a number of degrees from {min} to {max}.");
    }

    private bool? Online() => Text(Role.Online)?.ToLowerInvariant() switch
    {
        null => null,
        "true" or "yes" or "y" or "t" or "1" or "wahr" or "ja" or "vrai" => true,
        "false" or "no" or "n" or "f" or "0" or "falsch" or "nein" or "faux" => false,
        _ => throw rows.Error(optional[Role.Online], "is not true or false."),
    };
}
