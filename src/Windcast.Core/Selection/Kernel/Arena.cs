using System.Runtime.InteropServices;

namespace Windcast.Core.Selection.Kernel;

/// <summary>Zeroed memory that starts on a cache line and never moves. It lasts as long as the arena is reachable.</summary>
internal sealed unsafe class Arena
{
    private const int CacheLineBytes = 64;

    private readonly List<long[]> blocks = [];

    public T* Take<T>(long count)
        where T : unmanaged
    {
        var block = GC.AllocateArray<long>(
            checked((int)(((count * sizeof(T)) + CacheLineBytes) / sizeof(long))) + 1, pinned: true);
        blocks.Add(block);

        return (T*)((Marshal.UnsafeAddrOfPinnedArrayElement(block, 0) + CacheLineBytes - 1) & -CacheLineBytes);
    }
}
