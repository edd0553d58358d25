namespace Windcast.Core.Selection.Kernel;

/// <summary>Replaces a block's rows with fewer rows that give every subset the same loss as before (README.md, step 5).</summary>
internal unsafe interface IRowReducer<T, TDouble>
    where T : unmanaged, ILanes<T>
    where TDouble : unmanaged, ILanes<TDouble>
{
    /// <summary>The reduced rows, laid out by pair of rows, then by column, then by row within the pair.</summary>
    T* Rows { get; }

    /// <summary>Returns the number of pairs. It may overwrite the block's columns.</summary>
    int Reduce(Block<T, TDouble> block);
}
