using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Delivery;

namespace Windcast.Cli.Forecasting;

/// <summary><c>forecast --delivery-day</c>, which gives one calendar day of the total in place of the whole forecast.</summary>
internal sealed class DeliveryArgument
{
    private const string Name = "--delivery-day";

    public Option<string?> Option { get; } = new(Name)
    {
        Description = "Give only this day, in the region's time zone, in MW and MWh (tomorrow)",
        HelpName = "date",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public bool IsGiven(ParseResult parsed) => parsed.GetResult(Option) is not null;

    /// <summary>Null without the option. Tomorrow is the day after the origin's.</summary>
    /// <exception cref="UsageException">No forecast from the origin can cover the day.</exception>
    public DeliveryDay? GetDay(ParseResult parsed, RegionSettings settings, Hour origin)
    {
        if (!IsGiven(parsed))
        {
            return null;
        }

        var calendar = new DeliveryCalendar(settings);
        var day =
            calendar.GetDay(DeliveryCalendar.ParseDate(parsed.GetValue(Option), Name) ?? calendar.DateAt(origin.Time).AddDays(1));

        return origin.Time <= day.Start && day.CountHoursFrom(origin) <= Forecast.MaxHorizon
            ? day
            : throw new UsageException(
                $"A forecast from {origin} cannot cover {day} in {calendar.TimeZone}. The day must lie within the "
                + $"{Forecast.MaxHorizon} hours after the origin, which --at sets.");
    }

    public static void Write(Terminal terminal, RegionDefinition region, DeliveryDocument day, OutputFile? file, bool asJson)
    {
        if (file is not null)
        {
            DeliveryCsv.Write(file.Stream, day);
            file.Keep();
        }

        if (asJson)
        {
            terminal.Json(day);
        }
        else
        {
            DeliveryTable.Print(terminal, region.Name, day);
            ForecastTable.PrintCredits(terminal, region.Settings);
        }
    }
}
