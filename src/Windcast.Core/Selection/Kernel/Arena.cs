using System.Runtime.InteropServices;

namespace Windcast.Core.Selection.Kernel;

/// <summary>Zeroed memory that starts on a cache line and never moves. It lasts as long as the arena is reachable.</summary>
internal sealed unsafe class Arena
{
    private const int CacheLineBytes = 64;
    private const long HugeBytes = 128 << 20;

    private readonly List<long[]> blocks = [];

    public T* Take<T>(long count)
        where T : unmanaged
    {
        // The collector gives unused memory back only gradually. Under a heap limit, a huge block needs it back first.
        if (count * sizeof(T) > HugeBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        var block = GC.AllocateArray<long>(
            checked((int)(((count * sizeof(T)) + CacheLineBytes) / sizeof(long))) + 1, pinned: true);
        blocks.Add(block);

        return (T*)((Marshal.UnsafeAddrOfPinnedArrayElement(block, 0) + CacheLineBytes - 1) & -CacheLineBytes);
    }
}
