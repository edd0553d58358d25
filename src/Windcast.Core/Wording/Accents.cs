using System.Globalization;
using System.Text;

namespace Windcast.Core.Wording;

/// <summary>
/// Unicode's canonical decomposition (NFD) of Latin, Greek, Cyrillic, kana and Hangul letters. Windcast runs without ICU, and
/// <see cref="string.Normalize()"/> then leaves text unchanged.
/// </summary>
internal static class Accents
{
    /// <summary>Writes each accent as a character of its own, so that both spellings of a word are equal.</summary>
    public static string Decompose(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var decomposed = new StringBuilder();

        foreach (var letter in text)
        {
            Append(decomposed, letter);
        }

        return decomposed.ToString();
    }

    /// <summary>The text without its accents.</summary>
    public static string Remove(string text) => Ascii.IsValid(text)
        ? text
        : string.Concat(Decompose(text).Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));

    private static void Append(StringBuilder text, char letter)
    {
        if (letter is >= '\uAC00' and <= '\uD7A3')
        {
            // A Hangul syllable is numbered by its first consonant, its vowel (of 21) and its last consonant (of 27, or none).
            var (start, last) = Math.DivRem(letter - '\uAC00', 28);
            text.Append((char)('\u1100' + (start / 21))).Append((char)('\u1161' + (start % 21)));
            text.Append((char)('\u11A7' + last), last > 0 ? 1 : 0);
        }
        else if (Composed.Parts.TryGetValue(letter, out var parts))
        {
            Append(text, parts.Letter);
            text.Append(parts.Accent);
        }
        else
        {
            text.Append(letter);
        }
    }

    /// <summary>A class of its own, so that the table is built only when some text is not ASCII.</summary>
    private static class Composed
    {
        /// <summary>Each accent, with pairs of a letter that has it and the same letter without it.</summary>
        public static readonly Dictionary<char, (char Letter, char Accent)> Parts = new (char Accent, string Pairs)[]
        {
            ('\u0300', "ÀAÈEÌIÒOÙUàaèeìiòoùuǛÜǜüǸNǹnЀЕЍИѐеѝиḔĒḕēṐŌṑōẀWẁwẦÂầâẰĂằăỀÊềêỒÔồôỜƠờơỪƯừưỲYỳy"),
            ('\u0301', "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźzǗÜǘüǴGǵgǺÅǻåǼÆǽæǾØǿøΆΑΈΕΉΗΊΙΌΟΎΥΏΩΐϊάαέεήηίιΰϋόούυώω"),
            ('\u0301', "ϓϒЃГЌКѓгќкḈÇḉçḖĒḗēḮÏḯïḰKḱkḾMḿmṌÕṍõṒŌṓōṔPṕpṸŨṹũẂWẃwẤÂấâẮĂắăẾÊếêỐÔốôỚƠớơỨƯứư"),
            ('\u0302', "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷyẐZẑzẬẠậạỆẸệẹỘỌộọ"),
            ('\u0303', "ÃAÑNÕOãañnõoĨIĩiŨUũuṼVṽvẪÂẫâẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸYỹy"),
            ('\u0304', "ĀAāaĒEēeĪIīiŌOōoŪUūuǕÜǖüǞÄǟäǠȦǡȧǢÆǣæǬǪǭǫȪÖȫöȬÕȭõȰȮȱȯȲYȳyӢИӣиӮУӯуḠGḡgḸḶḹḷṜṚṝṛ"),
            ('\u0306', "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuЎУЙИйиўуӁЖӂжӐАӑаӖЕӗеḜȨḝȩẶẠặạ"),
            ('\u0307', "ĊCċcĖEėeĠGġgİIŻZżzȦAȧaȮOȯoḂBḃbḊDḋdḞFḟfḢHḣhṀMṁmṄNṅnṖPṗpṘRṙrṠSṡsṤŚṥśṦŠṧšṨṢṩṣṪTṫtẆWẇwẊXẋxẎYẏyẛſ"),
            ('\u0308', "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYΪΙΫΥϊιϋυϔϒЁЕЇІёеїіӒАӓаӚӘӛәӜЖӝжӞЗӟзӤИӥиӦОӧоӪӨӫөӬЭӭэӰУӱуӴЧӵчӸЫӹыḦHḧhṎÕṏõṺŪṻūẄW"),
            ('\u0308', "ẅwẌXẍxẗt"),
            ('\u0309', "ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏoỔÔổôỞƠởơỦUủuỬƯửưỶYỷy"),
            ('\u030A', "ÅAåaŮUůuẘwẙy"),
            ('\u030B', "ŐOőoŰUűuӲУӳу"),
            ('\u030C', "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžzǍAǎaǏIǐiǑOǒoǓUǔuǙÜǚüǦGǧgǨKǩkǮƷǯʒǰjȞHȟh"),
            ('\u030F', "ȀAȁaȄEȅeȈIȉiȌOȍoȐRȑrȔUȕuѶѴѷѵ"),
            ('\u0311', "ȂAȃaȆEȇeȊIȋiȎOȏoȒRȓrȖUȗu"),
            ('\u031B', "ƠOơoƯUưu"),
            ('\u0323', "ḄBḅbḌDḍdḤHḥhḲKḳkḶLḷlṂMṃmṆNṇnṚRṛrṢSṣsṬTṭtṾVṿvẈWẉwẒZẓzẠAạaẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựưỴYỵy"),
            ('\u0324', "ṲUṳu"),
            ('\u0325', "ḀAḁa"),
            ('\u0326', "ȘSșsȚTțt"),
            ('\u0327', "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţtȨEȩeḐDḑdḨHḩh"),
            ('\u0328', "ĄAąaĘEęeĮIįiŲUųuǪOǫo"),
            ('\u032D', "ḒDḓdḘEḙeḼLḽlṊNṋnṰTṱtṶUṷu"),
            ('\u032E', "ḪHḫh"),
            ('\u0330', "ḚEḛeḬIḭiṴUṵu"),
            ('\u0331', "ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯtẔZẕzẖh"),
            ('\u3099', "がかぎきぐくげけごこざさじしずすぜせぞそだたぢちづつでてどとばはびひぶふべへぼほゔうゞゝガカギキ"),
            ('\u3099', "グクゲケゴコザサジシズスゼセゾソダタヂチヅツデテドトバハビヒブフベヘボホヴウヷワヸヰヹヱヺヲヾヽ"),
            ('\u309A', "ぱはぴひぷふぺへぽほパハピヒプフペヘポホ"),
        }.SelectMany(row => row.Pairs.Chunk(2).Select(pair => (pair[0], (pair[1], row.Accent)))).ToDictionary();
    }
}
