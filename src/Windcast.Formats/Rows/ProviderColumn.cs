using Windcast.Core.Weather;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Rows;

/// <summary>Finds each row's weather provider: the one that it names, or else its file's, or else the default.</summary>
internal sealed class ProviderColumn(DataRows rows, Source source)
{
    private readonly Column? column = rows.Layout.First(Role.Provider);

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names =
        new HashSet<string>(WeatherProvider.NameComparer).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>As the file first spells it.</summary>
    public string Read()
    {
        if (column is null || rows[column].IsEmpty)
        {
            return source.Provider ?? WeatherProvider.DefaultName;
        }

        if (names.TryGetValue(rows[column], out var name))
        {
            return name;
        }

        if (rows[column].Length > Limits.NameLength || names.Set.Count == Limits.Providers)
        {
            throw rows.Error(
                column,
                $"cannot be a provider: a file has up to {Limits.Providers}, with names of up to {Limits.NameLength} characters. "
                + "If the column means something else, map it to \"ignore\" in a sources entry in region.json.");
        }

        names.Set.Add(name = rows[column].ToString());
        return name;
    }
}
