using System.Runtime.CompilerServices;

namespace Windcast.Core.Selection.Kernel;

/// <summary>How a metric adds up a lane's errors.</summary>
internal interface ILoss<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T Add(T sum, T error);

    /// <summary>Adds two rows that an <see cref="IRowReducer{T, TDouble}"/> wrote.</summary>
    static abstract T AddPair(T sum, T first, T second);

    static abstract T Finish(T sum);
}

internal readonly struct AbsoluteLoss<T> : ILoss<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add(T sum, T error) => T.Abs(error) + sum;

    /// <summary>
    /// The reducer replaces two rows a and b by a + b and a − b. Since |a| + |b| = max(|a + b|, |a − b|), that saves an
    /// addition here.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AddPair(T sum, T first, T second) => T.LargerMagnitude(first, second) + sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Finish(T sum) => sum;
}

internal readonly struct SquaredLoss<T> : ILoss<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add(T sum, T error) => T.MultiplyAdd(error, error, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AddPair(T sum, T first, T second) => Add(Add(sum, first), second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Finish(T sum) => T.Sqrt(sum);
}
