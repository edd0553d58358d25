using Windcast.Core.Time;

namespace Windcast.Core.Models.Networks;

/// <summary>One row to learn from, with no gap.</summary>
/// <param name="Time">The target's stamp, which decides whether the row is for learning or validation.</param>
internal readonly record struct Example(Hour Time, double[] Inputs, double Target);
