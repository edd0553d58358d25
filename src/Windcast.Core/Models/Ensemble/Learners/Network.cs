using System.Text.Json.Serialization;
using Windcast.Core.Numerics;

namespace Windcast.Core.Models.Ensemble.Learners;

/// <summary>
/// A perceptron with two hidden layers of rectified units, and a logistic output that suits a share of capacity.
/// </summary>
/// <param name="Weights">Laid out as <see cref="NetworkPass"/> says.</param>
internal sealed record Network([property: JsonConverter(typeof(PackedArray<float>))] float[] Weights)
{
    /// <summary>Adds its forecast for each row to <paramref name="sums"/>.</summary>
    public void AddTo(Span<float> sums, FeatureMatrix table, NetworkPass pass)
    {
        for (var first = 0; first < table.Rows; first += NetworkPass.Batch)
        {
            var count = Math.Min(NetworkPass.Batch, table.Rows - first);

            for (var row = 0; row < count; row++)
            {
                table[first + row].CopyTo(pass.Input(row));
            }

            var outputs = pass.Forward(Weights, count);

            for (var row = 0; row < count; row++)
            {
                sums[first + row] += outputs[row];
            }
        }
    }
}
