namespace Railkeep.Reports.Documents;

/// <summary>The user's units of usage and money. A calculator that was not told them leaves them out.</summary>
internal sealed record Units(string? Usage = null, string? Currency = null)
{
    /// <summary>The usage per which failures are counted: a million, or a thousand of a unit as long as a day.</summary>
    public double RateUsage => Usage is "days" or "months" or "years" ? 1e3 : 1e6;

    /// <summary>Completes "failures per …".</summary>
    public Message RateName => RateUsage < 1e6 ? (Message)$"thousand {UsageName}" : $"million {UsageName}";

    /// <summary>Turns a rate per million units of usage into one per <see cref="RateUsage"/>.</summary>
    public double Rated(double perMillion) => perMillion * RateUsage / 1e6;

    public Message UsageName =>
        Usage switch
        {
            null => $"units of usage",
            "km" => $"km",
            "hours" => $"hours",
            "days" => $"days",
            "months" => $"months",
            "years" => $"years",
            _ => $"{Usage}",
        };

    /// <summary>A level's interval, for which Ukrainian and Russian have a term of their own where it is a distance.</summary>
    public Message LevelInterval => Usage is "km" or "км" ? (Message)$"Distance between visits" : $"Interval between visits";

    /// <summary>Completes "cost per …".</summary>
    public Message OneUsage =>
        Usage switch
        {
            null => $"unit of usage",
            "hours" => $"hour",
            "days" => $"day",
            "months" => $"month",
            "years" => $"year",
            _ => UsageName,
        };

    /// <summary>An amount of usage, such as "12,000 km".</summary>
    public Message Of(double usage) =>
        Usage switch
        {
            null => $"{usage}",
            "hours" => $"{usage:hour|hours}",
            "days" => $"{usage:day|days}",
            "months" => $"{usage:month|months}",
            "years" => $"{usage:year|years}",
            _ => $"{usage} {UsageName}",
        };

    /// <summary>A chosen interval or a limit, which is never rounded.</summary>
    public Message Exactly(double usage) =>
        Messages.Numerals.Round(usage) == usage ? Of(usage)
        : Usage is null ? (Message)$"{usage:exact}"
        : $"{usage:exact} {UsageName}";

    /// <summary>When a level falls due: by usage, by days, or by whichever comes first.</summary>
    public Message Due(double? usage, double? days) =>
        (usage, days) switch
        {
            ({ } run, { } time) => $"{Exactly(run)} or {time:day|days}",
            ({ } run, null) => Exactly(run),
            _ => $"{days:day|days}",
        };

    /// <summary>An estimated sum to three digits, such as "18.6 million krb".</summary>
    public Message Money(double sum)
    {
        Message number = Math.Abs(sum) switch
        {
            >= 999.5e6 => $"{sum / 1e9:3} billion",
            >= 999.5e3 => $"{sum / 1e6:3} million",
            _ => $"{sum:3}",
        };
        return Currency is null ? number : $"{number} {Currency}";
    }

    /// <summary>A column header or axis title with the unit of usage after it.</summary>
    public Message InUsage(Message label) => Usage is null ? label : $"{label}, {UsageName}";

    /// <summary>A column header or axis title with the currency after it.</summary>
    public Message InMoney(Message label) => Currency is null ? label : $"{label}, {Currency}";
}
