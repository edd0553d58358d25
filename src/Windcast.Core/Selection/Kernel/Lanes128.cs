using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Windcast.Core.Selection.Kernel;

[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>>
{
    private readonly Vector128<T> lanes = lanes;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator /(Lanes128<T> left, Lanes128<T> right) => new(left.lanes / right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> All(float value) => typeof(T) == typeof(float)
        ? new(Vector128.Create(value).As<float, T>())
        : new(Vector128.Create((double)value).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) => new(
        typeof(T) == typeof(float)
        ? Vector128.FusedMultiplyAdd(left.lanes.AsSingle(), right.lanes.AsSingle(), addend.lanes.AsSingle()).As<float, T>()
        : Vector128.FusedMultiplyAdd(left.lanes.AsDouble(), right.lanes.AsDouble(), addend.lanes.AsDouble()).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Abs(Lanes128<T> value) => new(Vector128.Abs(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Sqrt(Lanes128<T> value) => new(Vector128.Sqrt(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> LargerMagnitude(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.Max(Vector128.Abs(left.lanes).AsInt32(), Vector128.Abs(right.lanes).AsInt32()).As<int, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> SignBeyond(Lanes128<T> value, Lanes128<T> squaredBound) => new(
        Vector128.GreaterThan(value.lanes * value.lanes, squaredBound.lanes)
        & Vector128.CopySign(Vector128<T>.One, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Narrow(Lanes128<T> value, float* destination) =>
        *(double*)destination = Vector128.Narrow(value.lanes.AsDouble(), value.lanes.AsDouble()).AsDouble().ToScalar();
}
