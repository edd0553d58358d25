using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Returns what is to be kept of some of a farm's runs, which are oldest first.</summary>
/// <param name="delayHours">Of their provider.</param>
internal delegate WindRun[] RunReducer(string farmId, int delayHours, WindRun[] runs);
