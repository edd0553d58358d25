using Windcast.Core.Forecasting;

namespace Windcast.Core.Tests.Forecasting;

internal static class SavedForecasters
{
    public static byte[] Saved(this Forecaster forecaster)
    {
        using var stream = new MemoryStream();
        forecaster.Save(stream);
        return stream.ToArray();
    }

    public static Forecaster Reloaded(this Forecaster forecaster) => Forecaster.Load(new MemoryStream(forecaster.Saved()));
}
