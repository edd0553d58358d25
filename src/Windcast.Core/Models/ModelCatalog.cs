using Windcast.Core.Regions;

namespace Windcast.Core.Models;

/// <summary>Every model, by name.</summary>
internal static class ModelCatalog
{
    public const string DefaultName = Ensemble.EnsembleModel.Name;

    public static IReadOnlyList<IModelKind> All { get; } =
    [
        .. typeof(IModelKind).Assembly.GetTypes()
            .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IModelKind)))
            .Where(type => type.GetConstructor(Type.EmptyTypes) is not null)
            .Select(type => (IModelKind)Activator.CreateInstance(type)!)
            .OrderBy(kind => kind.Name, StringComparer.Ordinal),
    ];

    public static string Names => string.Join(", ", All.Select(kind => kind.Name));

    /// <exception cref="UsageException">There is no such model.</exception>
    public static IModelKind Named(string name) => Find(name)
        ?? throw new UsageException($"Unknown model '{name}'. The models are {Names}.");

    /// <summary>Null if there is no such model. Any rival can be named, since only a region knows which it has.</summary>
    public static IModelKind? Find(string name) => name.StartsWith(Rival.ModelPrefix, StringComparison.OrdinalIgnoreCase)
        ? new RivalModel.Kind(name[Rival.ModelPrefix.Length..])
        : All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
