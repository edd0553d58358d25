using System.Security.Cryptography;
using System.Text;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.Availability;

/// <summary>One period of bad data that a user enters, and the file that it becomes.</summary>
/// <param name="Farm">A farm's id, or <c>total</c>.</param>
/// <param name="Reason">For people. It is kept in the file.</param>
internal sealed record BadDataMark(string? Farm = null, string? From = null, string? To = null, string? Reason = null)
{
    private const int MaxReasonLength = 500;

    /// <summary>The name comes from the farm and the period, so that marking them twice gives one file.</summary>
    /// <exception cref="UsageException">A field is missing or wrong.</exception>
    public (string Path, byte[] Content) ToFile(RegionDefinition definition)
    {
        var name = Farm?.Trim() ?? throw new UsageException("'farm' is required: a farm's id, or 'total'.");
        var series = name.Equals(SeriesId.Total.Name, StringComparison.OrdinalIgnoreCase)
            ? SeriesId.Total.Name
            : definition.FarmsNamed([name])[0].Id;
        var from = Hour.Parse(From ?? throw new UsageException("'from' is required."));
        var to = Hour.Parse(To ?? throw new UsageException("'to' is required."));

        if (to <= from || from.Time.Year < 1970 || to.Time.Year >= 2100 || to.Time > from.Time.AddYears(Limits.SpanYears))
        {
            throw new UsageException(
                $"'to' must be after 'from', by {Limits.SpanYears} years at most, and both from 1970 to 2099.");
        }

        if (Reason?.Length > MaxReasonLength)
        {
            throw new UsageException($"'reason' can have {MaxReasonLength} characters at most.");
        }

        using var content = new MemoryStream();

        using (var csv = new CsvText(content))
        {
            csv.Row("farm", "from", "to", "reason");
            csv.Text(series).Text(from.ToString()).Text(to.ToString()).Text(Reason?.ReplaceLineEndings(" ")).EndRow();
        }

        var plainName = string.Concat(series.Where(char.IsAsciiLetterOrDigit).Take(30));
        var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{series} {from} {to}")), 0, 4);

        return ($"{RegionPaths.BadDataFolder}/{from.ToString()[..10]}-{plainName}-{digest}.csv", content.ToArray());
    }
}
