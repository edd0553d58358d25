using System.Diagnostics;

namespace Windcast.Benchmarks;

/// <summary>Time and memory, measured alike in every benchmark.</summary>
internal static class Gauges
{
    public static long PeakMegabytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 >> 20;
    }

    /// <summary>The CPU time is summed over all threads.</summary>
    public static (T Result, TimeSpan Cpu) WithCpu<T>(Func<T> work)
    {
        var before = Environment.CpuUsage.TotalTime;
        return (work(), Environment.CpuUsage.TotalTime - before);
    }

    public static async Task<double> MillisecondsAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>The milliseconds of each of several runs, one after another.</summary>
    public static async Task<double[]> RepeatAsync(int repeats, Func<Task> work)
    {
        var milliseconds = new double[repeats];

        for (var repeat = 0; repeat < repeats; repeat++)
        {
            milliseconds[repeat] = await MillisecondsAsync(work);
        }

        return milliseconds;
    }
}
