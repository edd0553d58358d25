namespace Windcast.Formats.NetCdf.Files;

/// <summary>The attributes of a file or a variable. Each is a text or a list of numbers.</summary>
internal sealed class NetCdfAttributes
{
    private readonly Dictionary<string, string> texts = [];
    private readonly Dictionary<string, double[]> numbers = [];

    public void Add(string name, string text) => texts[name] = text.TrimEnd('\0').Trim();

    public void Add(string name, double[] values) => numbers[name] = values;

    /// <summary>Empty if there is no such text.</summary>
    public string GetText(string name) => texts.GetValueOrDefault(name, "");

    /// <summary>Empty if there are no such numbers.</summary>
    public double[] GetNumbers(string name) => numbers.GetValueOrDefault(name, []);

    public double? FindNumber(string name) => GetNumbers(name) is [var first, ..] ? first : null;
}
