using System.Text.RegularExpressions;
using Windcast.Core.Regions;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Advice;

/// <summary>Judges from a table's headers and texts which of its columns, and which of its rows, hold wind power.</summary>
internal sealed partial class PowerEvidence
{
    /// <summary>In m/s. A column that is only called "Wind" and stays below this may be a speed.</summary>
    private const double MaxSpeed = 45;

    public PowerEvidence(IReadOnlyList<ColumnProfile> columns, Source source)
    {
        bool IsFarm(string id) => source.Find(id) is { } series && series != SeriesId.Total.Name;

        var measured = columns.Where(column => column.IsMeasured && column.Unit is null or { IsPower: true }).ToList();

        FarmColumn = columns.FirstOrDefault(column => source.Series is null && column.Texts.Any(IsFarm));
        FuelColumn = columns.FirstOrDefault(column => column != FarmColumn && NamesFuels(column));
        WindTexts = [.. FuelColumn?.Texts.Where(IsWindOutput).Order(StringComparer.Ordinal) ?? Enumerable.Empty<string>()];
        Candidates = measured.FindAll(column => !IsSomethingElse(column.Heading.Text));

        var wind = Candidates.Where(column => HeaderWords.MeansWind(column.Heading.Text) && !MayBeSpeed(column)).ToList();
        var output = Candidates.Where(column => column.Unit is not null || HeaderWords.MeansOutput(column.Heading.Text)).ToList();

        // Among other fuels, a column that is only called "Generation" is their total.
        var isFuelMix = columns.Any(column => HeaderWords.MeansOtherFuel(column.Heading.Text));

        // Beside a column of power, and with no other fuels, a bare "Wind" may be a direction or a speed in any unit.
        var best = wind.Count > 0 ? (isFuelMix || wind.Exists(output.Contains) ? wind : [.. wind, .. output])
            : isFuelMix ? []
            : output.Count > 0 || FuelColumn is null ? output
            : Candidates.Where(column => column.Heading.Key is "value" or "quantity" or "valeur" or "valor" or "wert").ToList();

        var areRowsKnown = FuelColumn is null || WindTexts.Count == 1 || AreOnAndOffshore(WindTexts);
        var areColumnsKnown = best.Count == 1
            || AreOnAndOffshore([.. best.Select(column => column.Heading.Text)])
            || AreTurbines(best);

        Power = areRowsKnown && areColumnsKnown ? best : [];
        Candidates = best.Count > 0 ? best : Candidates;
    }

    /// <summary>The columns whose sum is the wind power. Empty if the table leaves any doubt.</summary>
    public IReadOnlyList<ColumnProfile> Power { get; }

    /// <summary>The columns that might be the power.</summary>
    public IReadOnlyList<ColumnProfile> Candidates { get; }

    /// <summary>A column with the ids of farms.</summary>
    public ColumnProfile? FarmColumn { get; }

    /// <summary>A column that says which fuel, or which quantity, each row is about.</summary>
    public ColumnProfile? FuelColumn { get; }

    /// <summary>The texts in <see cref="FuelColumn"/> that mean wind power.</summary>
    public IReadOnlyList<string> WindTexts { get; }

    private static bool IsSomethingElse(string text) => HeaderWords.MeansOtherQuantity(text) || HeaderWords.MeansOtherFuel(text);

    private static bool IsWindOutput(string text) => HeaderWords.MeansWind(text) && !IsSomethingElse(text);

    /// <summary>A column that says "Forecast" or "Solar" in every row counts too, because it rules the whole table out.</summary>
    private static bool NamesFuels(ColumnProfile column) =>
        column.Texts.Any(text => HeaderWords.MeansOtherFuel(text) || HeaderWords.MeansForecast(text))
        || (column.Texts.Count > 0
            && column.Texts.All(text => HeaderWords.MeansWind(text) || HeaderWords.MeansOtherQuantity(text)));

    private static bool MayBeSpeed(ColumnProfile column) =>
        column is { Unit: null, Max: <= MaxSpeed } && !HeaderWords.MeansOutput(column.Heading.Text);

    private static bool AreOnAndOffshore(IReadOnlyList<string> names) =>
        names.Count == 2 && names.Count(Onshore().IsMatch) == 1 && names.Count(Offshore().IsMatch) == 1;

    /// <summary>Headers such as "WTG01 Power (kW)" and "WTG02 Power (kW)", which differ only in a number.</summary>
    private static bool AreTurbines(List<ColumnProfile> columns) =>
        columns.Count > 1
        && HeaderWords.MeansTurbine(columns[0].Heading.Text)
        && columns.DistinctBy(column => column.Heading.Text).Count() == columns.Count
        && columns.DistinctBy(column => WithoutDigits(column.Heading.Text)).Count() == 1;

    private static string WithoutDigits(string text) => string.Concat(text.Where(letter => !char.IsAsciiDigit(letter)));

    [GeneratedRegex(@"on[-_ ]?shore|terrestre|\bland\b", RegexOptions.IgnoreCase)]
    private static partial Regex Onshore();

    [GeneratedRegex(@"off[-_ ]?shore|en mer|marin|\bzee\b", RegexOptions.IgnoreCase)]
    private static partial Regex Offshore();
}
