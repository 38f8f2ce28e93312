using System.Text;

namespace Railkeep.Files.Output.Xlsx;

/// <summary>A workbook's texts, each once. A cell holds its text's number.</summary>
internal sealed class SharedTexts
{
    // Excel allows 32,767.
    private const int MostLetters = 32_000;

    private readonly Dictionary<string, int> numbers = [];
    private readonly StringBuilder xml = new();

    public int NumberOf(string text)
    {
        if (!numbers.TryGetValue(text, out var number))
        {
            numbers[text] = number = numbers.Count;
            xml.Append("<si><t xml:space=\"preserve\">").Append(Xml.Escaped(text[..Math.Min(text.Length, MostLetters)])).Append("</t></si>");
        }

        return number;
    }

    public string Write() => xml.ToString();
}
