namespace Windcast.Core.Selection.Kernel;

/// <summary>Replaces a block's rows with fewer, on which every subset of the block has the same loss.</summary>
internal unsafe interface IRowReducer<T, TWide>
    where T : unmanaged, ILanes<T>
    where TWide : unmanaged, ILanes<TWide>
{
    /// <summary>For each pair of rows, for each column, its two values.</summary>
    T* Rows { get; }

    /// <summary>Returns the number of pairs. It may overwrite the block's columns.</summary>
    int Reduce(Block<T, TWide> block);
}
