using System.Text.RegularExpressions;
using Windcast.Core.Wording;

namespace Windcast.Formats.Layouts;

/// <summary>What the words in a header or a cell mean, in the languages that grid operators most often publish in.</summary>
internal static partial class HeaderWords
{
    public static bool MeansWind(string text) => Wind().IsMatch(Words(text));

    /// <summary>Power, energy or generation, of any source.</summary>
    public static bool MeansOutput(string text) => MeansPower(text) || Output().IsMatch(Words(text));

    /// <summary>Power, as opposed to the energy of an interval.</summary>
    public static bool MeansPower(string text) => Power().IsMatch(Words(text));

    public static bool MeansTurbine(string text) => Turbine().IsMatch(Words(text));

    public static bool MeansOtherFuel(string text) => OtherFuel().IsMatch(Words(text));

    /// <summary>Whether it is something other than measured output, such as a forecast, a capacity or a wind speed.</summary>
    public static bool MeansOtherQuantity(string text) =>
        text.Contains('%') || MeansForecast(text) || OtherQuantity().IsMatch(Words(text));

    public static bool MeansForecast(string text) => Forecast().IsMatch(Words(text));

    /// <summary>Whether it speaks of a clock other than UTC, as "Pacific Time" and "CET" do.</summary>
    public static bool MeansLocalTime(string text) => LocalTime().IsMatch(Words(text));

    /// <summary>In lower case, without accents, and with a space between words: "ActivePower_1" gives "active power".</summary>
    private static string Words(string text) => WordBreak().Replace(Accents.Remove(text), " ").ToLowerInvariant();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu}\p{Ll})|[^\p{L}]+")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"\bwind(?!ing|ow)|wind\b|\bwnd\b|eolien|eolian|eolic|\bvind|tuuli|wiatr|ruzgar|vetrn|ветр|风|風")]
    private static partial Regex Wind();

    [GeneratedRegex(@"power|leistung|puissance|potencia|potenza|vermogen|effekt|\bteho|\bmoc\b|\bguc|мощност|功率")]
    private static partial Regex Power();

    [GeneratedRegex(
        @"energ|generat(ion|ed)|generac|generaz|geracao|produ[ckz]|output|erzeugung|einspeisung|opwek|tuotanto|uretim|发电")]
    private static partial Regex Output();

    [GeneratedRegex(@"turbin|\b(wtg|wt|wea|wec|t)\b|aerogenera")]
    private static partial Regex Turbine();

    [GeneratedRegex(
        @"solar|solair|\bpv\b|photovolt|fotovolt|nucle|kern|hydr|hidr|wasser|\bgas|\bgaz|coal|kohle|charbon|carbon|\boil\b|fioul"
        + "|thermal|termic|biomas|batter|storage|lignite|fossil|renewable")]
    private static partial Regex OtherFuel();

    [GeneratedRegex(
        @"speed|geschwindigkeit|vitesse|veloci|snelheid|hastig|nopeus|predkosc|\bhiz|gust|direc|direz|richt|retning|速|向|скорост"
        + "|expected|estimat|theoret|potential|possible|schedul|plan(ned|\\b)"
        + "|capac|kapaz|install|rated|nominal|availab|curtail|constrain|limit|setpoint|reference|loss|curve|factor|share|percent"
        + "|reactiv|blind|apparent|consum|verbrauch|demand|\\bload|netzlast|import|exchange|flow|price|preis|prix|cost|cumul"
        + "|counter|temp|chill|offer|\\bbid"
        + @"|\b(min|max|minimum|maximum|std|dev|deviation|id|dir|ws|pct|perc|error|status|count|pu|norm|normalized)\b")]
    private static partial Regex OtherQuantity();

    [GeneratedRegex("forecast|fcst|prognos|previs|predic|ennuste|ahead")]
    private static partial Regex Forecast();

    [GeneratedRegex(@"(pacific|eastern|central|mountain|standard|prevailing) time|\b(local|ortszeit|ces?t|mes?z|[ecmp][sdp]t|bst"
        + @"|aest)\b")]
    private static partial Regex LocalTime();
}
