namespace Windcast.Formats.History;

/// <summary>Removes a channel's duplicate values, and those that were corrected long ago.</summary>
internal static class Compaction
{
    /// <returns>At most one track for each upload, the latest first.</returns>
    public static IEnumerable<Track> Merge(IEnumerable<Track> tracks, DateTimeOffset keepReplacedAfter)
    {
        var settled = new HashSet<long>();

        foreach (var upload in tracks.GroupBy(track => track.Upload).OrderByDescending(upload => upload.Key))
        {
            var settles = upload.Key.At < keepReplacedAfter;
            var kept = new List<Sample>();

            foreach (var sample in Union([.. upload]).Span)
            {
                if (settles ? settled.Add(sample.Key) : !settled.Contains(sample.Key))
                {
                    kept.Add(sample);
                }
            }

            if (kept.Count > 0)
            {
                yield return upload.First() with { Samples = kept.ToArray() };
            }
        }
    }

    private static ReadOnlyMemory<Sample> Union(Track[] parts) => parts.Length == 1
        ? parts[0].Samples
        : parts
            .SelectMany(part => part.Samples.ToArray())
            .OrderBy(sample => (sample.Key, sample.Value))
            .DistinctBy(sample => sample.Key)
            .ToArray();
}
