namespace Windcast.Formats.Definitions;

internal static class DefinitionFile
{
    /// <summary>A copy of a small file in memory, so that its stream need not be seekable.</summary>
    public static MemoryStream Copy(string path, Stream content)
    {
        var copy = new MemoryStream();
        var buffer = new byte[1 << 14];

        while (content.Read(buffer) is > 0 and var count)
        {
            if (copy.Length + count > Limits.DefinitionBytes)
            {
                throw new Core.DataException($"{path}: the file is over {Limits.DefinitionBytes / Limits.Megabyte} MB.");
            }

            copy.Write(buffer, 0, count);
        }

        return copy;
    }
}
