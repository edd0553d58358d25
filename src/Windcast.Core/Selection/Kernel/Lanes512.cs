using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Windcast.Core.Selection.Kernel;

[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>>
{
    /// <summary>VRANGEPS: bits 1:0 = 11 pick the larger magnitude, and bits 3:2 = 10 clear its sign.</summary>
    private const byte LargerMagnitudeUnsigned = 0b1011;

    private readonly Vector512<T> lanes = lanes;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator /(Lanes512<T> left, Lanes512<T> right) => new(left.lanes / right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> All(float value) => typeof(T) == typeof(float)
        ? new(Vector512.Create(value).As<float, T>())
        : new(Vector512.Create((double)value).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) => new(
        typeof(T) == typeof(float)
        ? Vector512.FusedMultiplyAdd(left.lanes.AsSingle(), right.lanes.AsSingle(), addend.lanes.AsSingle()).As<float, T>()
        : Vector512.FusedMultiplyAdd(left.lanes.AsDouble(), right.lanes.AsDouble(), addend.lanes.AsDouble()).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Abs(Lanes512<T> value) => new(Vector512.Abs(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Sqrt(Lanes512<T> value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> LargerMagnitude(Lanes512<T> left, Lanes512<T> right) => new(Avx512DQ.IsSupported
        ? Avx512DQ.Range(left.lanes.AsSingle(), right.lanes.AsSingle(), LargerMagnitudeUnsigned).As<float, T>()
        : Vector512.Max(Vector512.Abs(left.lanes).AsInt32(), Vector512.Abs(right.lanes).AsInt32()).As<int, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> SignBeyond(Lanes512<T> value, Lanes512<T> squaredBound) => new(
        Vector512.GreaterThan(value.lanes * value.lanes, squaredBound.lanes)
        & Vector512.CopySign(Vector512<T>.One, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Narrow(Lanes512<T> value, float* destination) =>
        (Avx512F.IsSupported
            ? Avx512F.ConvertToVector256Single(value.lanes.AsDouble())
            : Vector256.Narrow(value.lanes.AsDouble().GetLower(), value.lanes.AsDouble().GetUpper())).Store(destination);
}
