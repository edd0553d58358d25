using System.Collections.ObjectModel;

namespace Windcast.Core.Models.FuzzyNeural;

/// <summary>A network's input vector for each of some hours. It is null for an hour that no weather run covers.</summary>
internal sealed class HourlyInputs(IEnumerable<double[]?> vectors) : ReadOnlyCollection<double[]?>([.. vectors]);
