using System.Numerics;
using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Methods;

/// <summary>
/// The ways to choose some of the numbers <c>first ≤ number &lt; end</c>, each ascending, in lexicographic order.
/// </summary>
internal static class Combinations
{
    public static T Count<T>(int items, int chosen)
        where T : INumber<T>
    {
        var count = chosen < 0 || chosen > items ? T.Zero : T.One;

        for (var taken = 0; taken < Math.Min(chosen, items - chosen); taken++)
        {
            count = checked(count * T.CreateChecked(items - taken) / T.CreateChecked(taken + 1));
        }

        return count;
    }

    /// <summary>Writes the combination at position <paramref name="rank"/> in that order, counted from 0.</summary>
    public static void Seek(Span<int> combination, int first, int end, long rank)
    {
        for (int place = 0, number = first; place < combination.Length; number++)
        {
            var starting = Count<long>(end - number - 1, combination.Length - place - 1);

            if (rank < starting)
            {
                combination[place++] = number;
            }
            else
            {
                rank -= starting;
            }
        }
    }

    /// <summary>Moves on to the next combination. The last one stays as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Advance(Span<int> combination, int end)
    {
        var place = combination.Length - 1;

        while (place >= 0 && combination[place] == end - (combination.Length - place))
        {
            place--;
        }

        if (place < 0)
        {
            return;
        }

        for (var later = combination.Length - 1; later >= place; later--)
        {
            combination[later] = combination[place] + 1 + (later - place);
        }
    }
}
