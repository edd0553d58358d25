namespace Windcast.Core.Models;

/// <summary>A model that users can name. Every class that implements this is in the <see cref="ModelCatalog"/>.</summary>
internal interface IModelKind
{
    string Name { get; }

    /// <summary>The type that <see cref="Train"/> returns.</summary>
    Type ModelType { get; }

    /// <summary>The names that it reads from <see cref="TrainingTask.Options"/>.</summary>
    IReadOnlyList<string> OptionNames => [];

    /// <exception cref="DataException">The region lacks something that the model needs; the message says what.</exception>
    IForecastModel Train(TrainingTask task);
}
