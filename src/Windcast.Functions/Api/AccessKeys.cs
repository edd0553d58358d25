using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Windcast.Functions.Api;

internal enum Access
{
    None,
    Read,
    Write,
}

/// <summary>Decides what a request's key allows. With no keys nothing is allowed, unless it is <see cref="Open"/>.</summary>
internal sealed class AccessKeys
{
    public const string Header = "X-Api-Key";

    /// <summary>What an app setting holds when Azure could not resolve its reference. Anyone could guess it.</summary>
    private const string UnresolvedSecret = "@Microsoft.KeyVault";

    private const string Bearer = "Bearer ";

    private readonly (byte[] Hash, Access Access)[] keys;
    private readonly Access withoutKey;

    private AccessKeys((byte[], Access)[] keys, Access withoutKey)
    {
        this.keys = keys;
        this.withoutKey = withoutKey;
    }

    /// <summary>
    /// Allows everything without a key. Only the local host uses it, on loopback, and no app setting can select it.
    /// </summary>
    public static AccessKeys Open { get; } = new([], Access.Write);

    public bool HasKeys => keys.Length > 0;

    public static AccessKeys From(WindcastOptions options) =>
        new([.. Split(options.ReadKeys, Access.Read), .. Split(options.WriteKeys, Access.Write)], Access.None);

    public Access AccessFor(HttpRequest request)
    {
        var authorization = request.Headers.Authorization.ToString();
        var sent = request.Headers[Header].FirstOrDefault()
            ?? (authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? authorization[Bearer.Length..] : "");

        // Hashes are equally long, so the comparison takes the same time whatever was sent.
        var hash = ComputeHash(sent.Trim());
        return keys.Where(key => CryptographicOperations.FixedTimeEquals(key.Hash, hash))
            .Select(key => key.Access)
            .Append(withoutKey)
            .Max();
    }

    private static IEnumerable<(byte[], Access)> Split(string? list, Access access) =>
        list is null || list.Contains(UnresolvedSecret, StringComparison.OrdinalIgnoreCase)
            ? []
            : list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(key => (ComputeHash(key), access));

    private static byte[] ComputeHash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
