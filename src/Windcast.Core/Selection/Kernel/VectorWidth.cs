namespace Windcast.Core.Selection.Kernel;

/// <summary>Each value is the number of floats in a vector. A width that the CPU lacks still works, in software.</summary>
internal enum VectorWidth
{
    Bits128 = 4,
    Bits256 = 8,
    Bits512 = 16,
}
