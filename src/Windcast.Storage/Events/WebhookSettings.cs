using System.Text;
using Windcast.Core;

namespace Windcast.Storage.Events;

/// <summary>A webhook's address and signing keys. They come from the app's settings, and never from a region's files.</summary>
internal sealed class WebhookSettings
{
    private const string Base64Prefix = "whsec_";
    private const int MinKeyBytes = 24;

    private WebhookSettings(Uri address, IReadOnlyList<byte[]> keys) => (Address, Keys) = (address, keys);

    public Uri Address { get; }

    public IReadOnlyList<byte[]> Keys { get; }

    /// <param name="secrets">Separated by commas. Each is plain text, or <c>whsec_</c> and Base64.</param>
    /// <exception cref="UsageException">The message repeats neither value, since an address can hold a token too.</exception>
    public static WebhookSettings Parse(string url, string? secrets)
    {
        if (!Uri.TryCreate(url.Trim(), UriKind.Absolute, out var address)
            || !(address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback))
            || address.UserInfo != "")
        {
            throw new UsageException(
                "Windcast__WebhookUrl must be an https address with no user name. Plain http is allowed only on loopback.");
        }

        var listed = (secrets ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var keys = Array.ConvertAll(listed, ToKey);

        return keys.Length > 0 && keys.All(key => key.Length >= MinKeyBytes)
            ? new WebhookSettings(address, keys)
            : throw new UsageException(
                $"A webhook needs Windcast__WebhookSecrets: each of at least {MinKeyBytes} bytes, as text or as "
                + $"'{Base64Prefix}' and Base64.");
    }

    /// <summary>Empty if the Base64 is not valid.</summary>
    private static byte[] ToKey(string secret)
    {
        // An unresolved Key Vault reference arrives as its own text, which is no secret.
        if (secret.StartsWith("@Microsoft.KeyVault", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        if (!secret.StartsWith(Base64Prefix, StringComparison.Ordinal))
        {
            return Encoding.UTF8.GetBytes(secret);
        }

        var key = new byte[secret.Length];
        return Convert.TryFromBase64String(secret[Base64Prefix.Length..], key, out var length) ? key[..length] : [];
    }
}
