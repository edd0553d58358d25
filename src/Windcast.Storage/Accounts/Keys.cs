using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Windcast.Storage.Accounts;

/// <summary>Parts of row keys and blob names. They are deterministic, so that whatever runs twice writes to one place.</summary>
internal static class Keys
{
    /// <summary>Sorts later times first, which is the order in which tables are read.</summary>
    public static string NewestFirst(DateTimeOffset time) =>
        (DateTimeOffset.MaxValue.ToUnixTimeMilliseconds() - time.ToUnixTimeMilliseconds())
            .ToString("D15", CultureInfo.InvariantCulture);

    /// <summary>A hash of the texts, as sixteen hex digits.</summary>
    public static string Digest(params IEnumerable<string?> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))), 0, 8);

    /// <summary>Whether a user's text can be used in a key as it is.</summary>
    public static bool IsPlain(string text) =>
        text.Length is > 0 and <= 100 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');
}
