namespace Windcast.Core.Models;

/// <summary>Every model, by name.</summary>
internal static class ModelCatalog
{
    public const string DefaultName = Ensemble.EnsembleModel.Name;

    public static IReadOnlyList<IModelKind> All { get; } =
    [
        .. typeof(IModelKind).Assembly.GetTypes()
            .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IModelKind)))
            .Select(type => (IModelKind)Activator.CreateInstance(type)!)
            .OrderBy(kind => kind.Name, StringComparer.Ordinal),
    ];

    public static string Names => string.Join(", ", All.Select(kind => kind.Name));

    /// <exception cref="UsageException">There is no such model.</exception>
    public static IModelKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new UsageException($"Unknown model '{name}'. The models are {Names}.");
}
