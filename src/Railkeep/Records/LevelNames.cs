using System.Globalization;
using System.Text.RegularExpressions;

namespace Railkeep.Records;

/// <summary>The names that railways give to levels of planned visits, such as TO-3, ПР-1, KR or B exam, and the order that they imply.</summary>
internal static partial class LevelNames
{
    // Lowest first: servicing, running repairs, medium or depot repairs, overhauls.
    private static readonly string[][] Families =
    [
        .. ((string[])["TO|ТО", "TR|ТР|PR|ПР", "SR|СР|DR|ДР", "KR|КР", "KRP|КРП"]).Select(family =>
            family.Split('|').Select(name => Names.Key(name)).ToArray()
        ),
    ];

    /// <summary>The level's place in its railway's order; null for a name that is not known as a level.</summary>
    public static (int Family, int Number)? Rank(string name)
    {
        if (Lettered().Match(name) is { Success: true } exam)
        {
            return (Families.Length, char.ToUpperInvariant(exam.Groups["letter"].Value[0]));
        }

        if (Numbered().Match(name) is { Success: true } level)
        {
            return (Families.Length + 1, int.Parse(level.Groups["number"].Value, CultureInfo.InvariantCulture));
        }

        var parts = Coded().Match(Names.Key(name));
        var family = Array.FindIndex(Families, codes => codes.Contains(parts.Groups["code"].Value));
        return family < 0 ? null : (family, parts.Groups["number"].Success ? parts.Groups["number"].Value[0] - '0' : 0);
    }

    /// <summary>A log's levels, lowest first: by their names where all are known, and otherwise the most frequent first.</summary>
    public static List<string> InOrder(WorkLog log)
    {
        var visits = log
            .Vehicles.SelectMany(vehicle => vehicle.Orders)
            .Where(order => order.IsVisit)
            .CountBy(order => log.Levels[order.Level])
            .ToDictionary();
        var byCount = log.Levels.OrderByDescending(visits.GetValueOrDefault).ThenBy(name => name, StringComparer.OrdinalIgnoreCase);
        var ranks = log.Levels.ConvertAll(Rank);
        var oneSystem =
            ranks.TrueForAll(rank => rank?.Family < Families.Length)
            || ranks.TrueForAll(rank => rank is not null && rank?.Family == ranks[0]?.Family);
        return [.. oneSystem ? byCount.OrderBy(Rank) : byCount];
    }

    [GeneratedRegex(@"^(?<code>\p{L}{2,3})(?<number>[0-9])?$")]
    private static partial Regex Coded();

    [GeneratedRegex(
        @"^((?<letter>[A-F])[ -]?(exam|check|service|inspection)|(exam|check|service|inspection|level)[ -](?<letter>[A-F]))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Lettered();

    [GeneratedRegex(@"^(level|рівень|уровень)[ -]?(?<number>[0-9]{1,2})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Numbered();
}
