using System.Text;
using System.Text.Unicode;

namespace Windcast.Formats.Inputs;

/// <summary>
/// Decodes text as UTF-16 or UTF-32 where the first bytes show that, and otherwise as UTF-8. Bytes that are not valid UTF-8 are
/// read as Windows-1252.
/// </summary>
internal static class TextDecoder
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly Encoding Lenient =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes());

    /// <exception cref="Core.DataException">The file is not text.</exception>
    public static StreamReader Open(InputFile file)
    {
        var encoding = file.Start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ when IsBinary(file.Start) =>
                throw file.Error($"{DescribeFormat(file)} Windcast reads CSV, .xlsx, Parquet, JSON, XML, GRIB and NetCDF."),
            _ => Lenient,
        };

        return new StreamReader(
            file.Open(), encoding, detectEncodingFromByteOrderMarks: false, (int)Math.Min(file.Length, 1 << 16));
    }

    /// <summary>
    /// Refuses a file of names that is in another code page. Western text seldom has four non-ASCII bytes in a row, while Greek
    /// or Cyrillic text consists of them.
    /// </summary>
    public static void RequireKnownEncoding(InputFile file)
    {
        var bytes = file.Start.AsSpan(
            0, file.Length > file.Start.Length ? file.Start.AsSpan().LastIndexOf((byte)'\n') + 1 : file.Start.Length);

        if (Utf8.IsValid(bytes) || bytes.Contains((byte)0))
        {
            return;
        }

        for (int index = 0, run = 0; index < bytes.Length; index++)
        {
            run = bytes[index] > 127 ? run + 1 : 0;

            if (run == 4)
            {
                var line = bytes[..index].Count((byte)'\n') + 1;
                throw new Core.DataException(
                    $"{file.FullPath}, line {line}: the encoding is neither UTF-8 nor Windows-1252. Save it as UTF-8.");
            }
        }
    }

    private static bool IsBinary(byte[] start)
    {
        var sample = start.AsSpan(0, Math.Min(start.Length, 1024));
        var controls = 0;

        foreach (var value in sample)
        {
            controls += value < 9 || value is > 13 and < 26 ? 1 : 0;
        }

        return controls > 2 + (sample.Length / 32);
    }

    private static string DescribeFormat(InputFile file) => file.Start switch
    {
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an old .xls workbook, or one with a password: save it as .xlsx.",
        [(byte)'C', (byte)'D', (byte)'F', ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..] =>
            "NetCDF is read only as weather, under nwp/.",
        [0x37, 0x7A, ..] or [0xFD, 0x37, 0x7A, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x52, 0x61, 0x72, ..] =>
            "7z, xz, zstd and RAR archives are not supported: unpack it first.",
        _ when file.Start.AsSpan().IndexOf("ustar"u8) == 257 => "tar archives are not supported: use zip.",
        _ => "the file is not text, and in no known format.",
    };

    private sealed class StrayBytes : DecoderFallback
    {
        public override int MaxCharCount => 1;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private string letters = "";
            private int next;

            public override int Remaining => letters.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                letters = Windows1252.GetString(bytesUnknown);
                next = 0;
                return true;
            }

            public override char GetNextChar() => next < letters.Length ? letters[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
