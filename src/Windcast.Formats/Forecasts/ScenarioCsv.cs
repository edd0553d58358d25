using Windcast.Core.Scenarios;

namespace Windcast.Formats.Forecasts;

/// <summary><c>origin,time,series,scenario,power_mw</c>. Scenarios are numbered from 1.</summary>
internal sealed class ScenarioCsv : IDisposable
{
    private readonly CsvText csv;

    /// <param name="stream">It stays open.</param>
    public ScenarioCsv(Stream stream)
    {
        csv = new CsvText(stream);
        csv.Row("origin", "time", "series", "scenario", "power_mw");
    }

    public void Write(ScenarioSet scenarios)
    {
        var origin = scenarios.Origin.ToString();
        string[] times = [.. scenarios.Series[0].PowerMw[0].Select((_, index) => (scenarios.Origin + index + 1).ToString())];

        foreach (var series in scenarios.Series)
        {
            foreach (var (scenario, path) in series.PowerMw.Index())
            {
                for (var hour = 0; hour < path.Length; hour++)
                {
                    csv.Text(origin).Text(times[hour]).Text(series.Series.Name).Number(scenario + 1);
                    csv.Number(path[hour], "0.######").EndRow();
                }
            }
        }
    }

    public void Dispose() => csv.Dispose();
}
