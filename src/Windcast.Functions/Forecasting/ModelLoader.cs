using System.Net;
using System.Text.Json;
using Azure;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Functions.Operations;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Forecasting;

/// <summary>Loads models so that a lost or damaged one stops neither the forecast nor the next training.</summary>
internal sealed class ModelLoader(ModelStore models, ILogger<ModelLoader> logger)
{
    /// <summary>Returns null for no version, or one that cannot be read. A failure of storage is thrown, to be retried.</summary>
    public async Task<Forecaster?> TryLoadAsync(RegionId region, string? version, CancellationToken cancellation)
    {
        try
        {
            return version is null ? null : await models.LoadAsync(region, version, cancellation);
        }
        catch (Exception exception) when (exception is DataException or JsonException or InvalidDataException
            or RequestFailedException { Status: (int)HttpStatusCode.NotFound })
        {
            logger.ModelUnreadable(exception, version!, region);
            return null;
        }
    }
}
