using Windcast.Core.Forecasting;
using Windcast.Core.Regions;

namespace Windcast.Storage.Forecasts;

/// <summary>
/// The forecast of a farm that is no reference, as it is stored: in whole thousandths of its capacity, and as differences that
/// compress well. Values are rounded down, so that none rises above a limit.
/// </summary>
/// <param name="Quantiles">By level, then by hour: each less the expected power.</param>
/// <param name="Lost">The potential less the expected power.</param>
internal sealed record CompactFarm(string Farm, double[] CapacityMw, int[] Power, int[][] Quantiles, int[] Lost, int[] Available)
{
    private const double Resolution = 1000;

    /// <summary>Keeps a value that is a whole number of steps from falling by one through floating-point error.</summary>
    private const double Tolerance = 1e-6;

    public static CompactFarm FromSeries(SeriesForecast farm)
    {
        int[] ToSteps(double[] megawatts) =>
            [.. megawatts.Zip(
                farm.CapacityMw, (mw, capacity) => capacity > 0 ? (int)((mw / capacity * Resolution) + Tolerance) : 0)];

        var power = ToSteps(farm.PowerMw);
        int[] LessPower(double[] megawatts) => [.. ToSteps(megawatts).Zip(power, (value, expected) => value - expected)];

        return new CompactFarm(
            farm.Series.Name,
            farm.CapacityMw,
            power,
            Array.ConvertAll(farm.QuantilesMw, LessPower),
            LessPower(farm.PotentialMw ?? farm.PowerMw),
            ToSteps(farm.AvailableMw ?? farm.CapacityMw));
    }

    public SeriesForecast ToSeries()
    {
        double[] ToMegawatts(IEnumerable<int> steps) =>
            [.. steps.Zip(CapacityMw, (count, capacity) => count / Resolution * capacity)];
        double[] PlusPower(int[] differences) => ToMegawatts(differences.Zip(Power, (difference, power) => difference + power));

        return new SeriesForecast(
            SeriesId.OfFarm(Farm), CapacityMw, ToMegawatts(Power), Array.ConvertAll(Quantiles, PlusPower))
        {
            PotentialMw = PlusPower(Lost),
            AvailableMw = ToMegawatts(Available),
        };
    }
}
