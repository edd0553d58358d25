namespace Windcast.Formats.History;

/// <summary>One arrival of one file. Where two give the same value, the greater one wins.</summary>
/// <param name="Path">Relative to the region, with forward slashes.</param>
/// <param name="Hash">Of the content, since corrections reuse names.</param>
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
