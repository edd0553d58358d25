using Windcast.Core.Evaluation;
using Windcast.Core.Regions;
using Windcast.Testing;

namespace Windcast.Benchmarks.Forecasting;

/// <summary>A real region's wind twice, with independent errors. The second provider is also a quarter too high.</summary>
internal static class ProviderExperiment
{
    public static void Run(Region region, BacktestOptions split)
    {
        var both = region.With(
            providers: [NoisyProviders.Create(region, "first", seed: 1),
                NoisyProviders.Create(region, "second", seed: 2, bias: 1.25)]);
        var options = split with { Quantiles = [] };
        var blended = new Backtest(both, options).Run().Models[0];

        Console.WriteLine($"  both providers: NMAE {blended.Overall.Nmae:F2}");

        foreach (var provider in blended.Providers)
        {
            var alone = new Backtest(both, options with { Providers = [provider.Provider] }).Run().Models[0].Overall.Nmae;
            Console.WriteLine(
                $"  trained on {provider.Provider} alone: {alone:F2}; trained on both, the other lost: {provider.NmaeAlone:F2}");
        }
    }
}
