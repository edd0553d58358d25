using Windcast.Core.Time;

namespace Windcast.Core.Quality;

/// <param name="Hours">What to distrust. It ends no later than the hour that was examined.</param>
/// <param name="Detail">What was found, for people.</param>
internal readonly record struct Finding(Period Hours, string Detail);

/// <summary>One reason to distrust measured power.</summary>
internal interface IQualityRule
{
    string Name { get; }

    /// <summary>False where the readings are probably true, and the farm itself is stopped or held down.</summary>
    bool BlamesMeter => true;

    /// <summary>
    /// What the measurement stamped <paramref name="now"/>, which is no gap, shows. A rule keeps no state, and reads
    /// nothing after that hour, nor more than <see cref="Meter.LookBackHours"/> before it.
    /// </summary>
    Finding? Examine(Meter meter, Hour now);
}
