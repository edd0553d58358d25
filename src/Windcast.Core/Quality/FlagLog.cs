using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Quality;

/// <summary>Turns a meter's findings, oldest first, into flags that cover each reading at most once, and no gap.</summary>
internal sealed class FlagLog(Meter meter)
{
    private readonly Hour start = meter.PowerMw.Period.From;
    private readonly bool[] isFlagged = new bool[meter.PowerMw.Period.Length];

    public List<QualityFlag> Flags { get; } = [];

    public void Add(string rule, Finding finding, Hour knownAt)
    {
        for (var hour = finding.Hours.From; hour < finding.Hours.To; hour++)
        {
            var from = hour;

            for (; hour < finding.Hours.To && !isFlagged[hour - start] && meter.HasReading(hour); hour++)
            {
                isFlagged[hour - start] = true;
            }

            if (hour > from)
            {
                Flags.Add(new QualityFlag(rule, new Period(from, hour), knownAt, finding.Detail));
            }
        }
    }
}
