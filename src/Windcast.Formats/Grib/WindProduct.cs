using Windcast.Core;
using Windcast.Core.Time;

namespace Windcast.Formats.Grib;

/// <summary>What sections 1 and 4 say of a wind field: product definition templates 4.0 and 4.1.</summary>
internal readonly struct WindProduct(GribSection identification, GribSection product, WindComponent component)
{
    private const int Meteorology = 0;
    private const int Momentum = 2;
    private const int HeightAboveGround = 103;
    private const int NoSurface = 255;
    private const int SecondsPerHour = 3600;

    public WindComponent Component => component;

    /// <summary>False on pressure and model levels, and for layers. Templates up to 4.15, 4.60 and 4.61 say so alike.</summary>
    public bool IsAtOtherLevel => Template is <= 15 or 60 or 61
        && (product.Byte(23) != HeightAboveGround || product.Byte(29) != NoSurface);

    /// <summary>What makes the field something other than one forecast of the wind on the hour; null if nothing does.</summary>
    public string? Unsupported
    {
        get
        {
            var isControlRun = Template == 1 && product.Byte(36) == 0;

            if (Template != 0 && !isControlRun)
            {
                return $"product {TemplateNames.OfProduct(Template)}";
            }

            return LeadSeconds % SecondsPerHour == 0 ? null : "a step that is not a whole hour";
        }
    }

    public Hour RunTime
    {
        get
        {
            var text = $"{identification.UInt16(13):0000}-{identification.Byte(15):00}-{identification.Byte(16):00}"
                + $"T{identification.Byte(17):00}:{identification.Byte(18):00}:{identification.Byte(19):00}Z";

            return Hour.TryParse(text, out var time) && time.Time.Year is >= 1900 and < 2200
                ? time
                : throw new DataException($"the run time {text} is not a whole hour between the years 1900 and 2200.");
        }
    }

    public int LeadHours => LeadSeconds / SecondsPerHour is var hours && hours is >= 0 and <= GribLimits.LeadHours
        ? (int)hours
        : throw new DataException($"the step of {hours:N0} hours is outside the limits, 0 to {GribLimits.LeadHours:N0}.");

    /// <summary>In whole metres.</summary>
    public int Height =>
        Math.Round(product.Int32(25) / Math.Pow(10, product.SignedByte(24))) is var metres and >= 1 and <= 100_000
            ? (int)metres
            : throw new DataException("the wind's height above ground is missing, or not between 1 m and 100 km.");

    private int Template => product.UInt16(8);

    /// <summary>By code table 4.4.</summary>
    private long LeadSeconds => product.Int32(19) * (product.Byte(18) switch
    {
        0 => 60L,
        1 => SecondsPerHour,
        2 => 24 * SecondsPerHour,
        10 => 3 * SecondsPerHour,
        11 => 6 * SecondsPerHour,
        12 => 12 * SecondsPerHour,
        13 => 1,
        var unit => throw new DataException($"the time unit {unit} (code table 4.4) is not supported, only seconds to days."),
    });

    /// <summary>Null where the scanner's field is not wind, by code table 4.2.</summary>
    public static WindProduct? Identify(GribScanner field)
    {
        if (field.Discipline != Meteorology || field.Product.Byte(10) != Momentum)
        {
            return null;
        }

        WindComponent? component = field.Product.Byte(11) switch
        {
            0 => WindComponent.Direction,
            1 => WindComponent.Speed,
            2 => WindComponent.U,
            3 => WindComponent.V,
            _ => null,
        };

        return component is null ? null : new WindProduct(field.Identification, field.Product, component.Value);
    }
}
