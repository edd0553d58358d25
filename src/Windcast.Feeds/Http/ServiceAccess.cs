namespace Windcast.Feeds.Http;

/// <summary>The services' addresses and secrets. They come from the app's settings alone, never from a region.</summary>
/// <param name="findSetting">Given a name such as <c>OpenMeteoUrl</c>, the value of <c>Windcast__OpenMeteoUrl</c>.</param>
internal sealed class ServiceAccess(Func<string, string?> findSetting)
{
    /// <summary>As a service's address, this forbids every request to it.</summary>
    public const string Off = "off";

    /// <summary>The same as no value. A secret in Key Vault holds it until it is given a real one.</summary>
    private const string None = "none";

    public static ServiceAccess FromEnvironment() => new(name => Environment.GetEnvironmentVariable($"Windcast__{name}"));

    public bool IsSet(string setting) => Find(setting) is not null;

    /// <param name="pathAndQuery">Starts with a slash. It follows any path that the service's address has.</param>
    /// <exception cref="FeedException">The service is turned off, or its setting is no address.</exception>
    public Uri GetAddress(FeedService service, string pathAndQuery)
    {
        var setting = $"{service.Name}Url";
        var text = Find(setting) ?? service.DefaultUrl;

        if (text.Equals(Off, StringComparison.OrdinalIgnoreCase))
        {
            throw Misconfigured($"{service.Title} is turned off, because Windcast__{setting} is '{Off}'.");
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var root) || root.Scheme is not ("http" or "https"))
        {
            throw Misconfigured($"Windcast__{setting} must be an address such as {service.DefaultUrl}.");
        }

        var prefix = root.AbsolutePath.TrimEnd('/');
        var isRepeated = $"{pathAndQuery.Split('?')[0]}/".StartsWith($"{prefix}/", StringComparison.Ordinal);

        return new Uri($"{root.Scheme}://{root.Authority}{(isRepeated ? "" : prefix)}{pathAndQuery}");
    }

    /// <exception cref="FeedException">The service needs a key and has none, or the setting cannot be a key.</exception>
    public string? GetKey(FeedService service) => service.Key is not { } key ? null : Find(key.Setting) switch
    {
        null when key.IsRequired => throw Misconfigured($"{service.Title} needs a token. Set Windcast__{key.Setting}."),
        { } value when value.StartsWith("@Microsoft.KeyVault", StringComparison.Ordinal) =>
            throw Misconfigured($"Windcast__{key.Setting} refers to a secret that the app could not read from Key Vault."),
        { } value when value.Any(letter => letter is <= ' ' or > '~') =>
            throw Misconfigured($"Windcast__{key.Setting} holds a space or another character that no key has."),
        var value => value,
    };

    private static FeedException Misconfigured(string message) => new(message) { IsFatal = true };

    private string? Find(string setting) => findSetting(setting)?.Trim() is { Length: > 0 } value and not None ? value : null;
}
