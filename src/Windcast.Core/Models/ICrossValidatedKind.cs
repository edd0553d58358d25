namespace Windcast.Core.Models;

/// <summary>
/// A kind whose training yields out-of-sample forecasts anyway, so that it need not be trained twice to find its errors.
/// </summary>
internal interface ICrossValidatedKind : IModelKind
{
    /// <param name="maxOrigins">How many out-of-sample forecasts to give at most.</param>
    (IForecastModel Model, IReadOnlyList<ModelOutput> OutOfSample) TrainAndValidate(TrainingTask task, int maxOrigins);
}
