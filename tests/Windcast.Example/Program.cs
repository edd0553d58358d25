using Windcast.Core;

var region = WindRegion.Simulate(farms: 6, days: 60);
var forecast = region.Forecast(references: region.SelectFarms().Chosen);
Console.WriteLine($"{forecast.Total.PowerMw[23]:F0} MW at {forecast.Times[23]:u}");
