using System.Net;
using System.Text.Json;
using Azure;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Functions.Operations;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <summary>A model that is lost or damaged must cost a region neither its forecast nor its next model.</summary>
internal sealed class ModelLoader(ModelStore models, ILogger<ModelLoader> logger)
{
    /// <summary>Null for no version, or one that cannot be read. Storage that fails is thrown, to be retried.</summary>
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
