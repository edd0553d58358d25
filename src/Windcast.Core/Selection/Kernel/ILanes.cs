using System.Numerics;

namespace Windcast.Core.Selection.Kernel;

/// <summary>A vector of floats or doubles. Each operation works lane by lane and gives the same bits at every width.</summary>
internal unsafe interface ILanes<TSelf> :
    IAdditionOperators<TSelf, TSelf, TSelf>,
    ISubtractionOperators<TSelf, TSelf, TSelf>,
    IMultiplyOperators<TSelf, TSelf, TSelf>,
    IDivisionOperators<TSelf, TSelf, TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf All(float value);

    /// <summary><c>left · right + addend</c>, rounded once.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    static abstract TSelf Abs(TSelf value);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>For floats: <c>max(|left|, |right|)</c>.</summary>
    static abstract TSelf LargerMagnitude(TSelf left, TSelf right);

    /// <summary>For floats: the sign of <paramref name="value"/> where its square exceeds the bound, and 0 elsewhere.</summary>
    static abstract TSelf SignBeyond(TSelf value, TSelf squaredBound);

    /// <summary>For doubles: writes <see cref="Count"/> floats.</summary>
    static abstract void Narrow(TSelf value, float* destination);
}
