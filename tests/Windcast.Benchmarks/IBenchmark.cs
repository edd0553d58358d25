namespace Windcast.Benchmarks;

/// <summary>One measurement, beside its peer. Every class that implements this is found and listed.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Summary { get; }

    Task RunAsync(string[] arguments);
}
