using Windcast.Cli.Shell;
using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Formats.Forecasts;

namespace Windcast.Cli.Forecasting;

internal static class RampTable
{
    public static string DescribeRule(RampSettings settings) =>
        $"{settings.Percent:0.#}% of capacity or more within {Figures.Counted(settings.Hours, "hour")}";

    public static void Print(Terminal terminal, RampsDocument found)
    {
        var rule = DescribeRule(found.Thresholds);

        if (found.Ramps.Count == 0)
        {
            terminal.Line($"No ramp of {rule} is likely in the hours that the model's input covers.");
        }
        else
        {
            terminal.Line($"Likely ramps, of {rule}");
            terminal.Table(["Ramp", "From", "To", "Chance", "MW", "80% interval"], found.Ramps.Select(ToRow));
        }

        foreach (var storm in found.Storms ?? [])
        {
            terminal.Line(
                $"Risk of storm shutdown from {storm.From} to {storm.To}: {FormatChance(storm.Probability)}, "
                + $"with wind of {storm.WindSpeed.Fixed(0)} m/s.");
        }
    }

    private static string FormatChance(double probability) => $"{(100 * probability).Fixed(0)}%";

    private static IReadOnlyList<string> ToRow(Ramp ramp)
    {
        var decimals = ramp.SizeMw < 20 ? 2 : 0;

        return
        [
            $"{ramp.Direction}", $"{ramp.From}", $"{ramp.To}", FormatChance(ramp.Probability), ramp.SizeMw.Fixed(decimals),
            $"{ramp.LowMw.Fixed(decimals)} to {ramp.HighMw.Fixed(decimals)}",
        ];
    }
}
