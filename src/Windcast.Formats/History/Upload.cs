namespace Windcast.Formats.History;

/// <summary>
/// One upload of one file. Where two uploads cover the same reading, the one that sorts later wins: by time, then path, then
/// hash.
/// </summary>
/// <param name="Path">Relative to the region, with forward slashes.</param>
/// <param name="Hash">The SHA-256 of the content, since corrections reuse names.</param>
internal sealed record Upload(DateTimeOffset At, string Path, string Hash) : IComparable<Upload>
{
    public int CompareTo(Upload? other)
    {
        if (other is null)
        {
            return 1;
        }

        if (At != other.At)
        {
            return At.CompareTo(other.At);
        }

        return Path != other.Path ? string.CompareOrdinal(Path, other.Path) : string.CompareOrdinal(Hash, other.Hash);
    }
}
