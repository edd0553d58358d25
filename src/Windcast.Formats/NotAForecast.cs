namespace Windcast.Formats;

/// <summary>What users are told of weather that was not known at its run time.</summary>
internal static class NotAForecast
{
    public const string Advice = "A backtest on it looks better than live forecasts will be. "
        + "Use runs as they were issued, such as those of Open-Meteo's Single Runs API.";

    public const string Reanalysis =
        "it is a reanalysis, which is made afterwards from observations, and is no forecast. " + Advice;
}
