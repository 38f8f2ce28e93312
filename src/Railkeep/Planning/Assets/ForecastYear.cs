namespace Railkeep.Planning.Assets;

/// <summary>One type's expected work in one year.</summary>
/// <param name="Replacements">Planned ones; under the service policy, visits.</param>
internal sealed record TypeWork(string Type, double Replacements, double Overhauls, double Failures, double PlannedSpend, double FailureSpend)
{
    /// <summary>The assets whose work is overdue at the year's end.</summary>
    public double Backlog { get; init; }

    /// <summary>The price of that work.</summary>
    public double BacklogCost { get; init; }
}

/// <summary>The expected work of one year, over all types.</summary>
/// <param name="Year">Counted from 1.</param>
internal sealed record ForecastYear(int Year, DateOnly From, IReadOnlyList<TypeWork> Types)
{
    public double Replacements => Types.Sum(type => type.Replacements);

    public double Overhauls => Types.Sum(type => type.Overhauls);

    public double Failures => Types.Sum(type => type.Failures);

    public double PlannedSpend => Types.Sum(type => type.PlannedSpend);

    public double FailureSpend => Types.Sum(type => type.FailureSpend);

    public double Spend => PlannedSpend + FailureSpend;

    public double Backlog => Types.Sum(type => type.Backlog);

    public double BacklogCost => Types.Sum(type => type.BacklogCost);
}

/// <summary>The forecast under a yearly cap on planned work. Failures are repaired whatever the cap, and money left over is not carried on.</summary>
/// <param name="ExtraFailures">Over the whole forecast, against the one with no cap.</param>
/// <param name="ExtraFailureSpend">The cost of those failures.</param>
internal sealed record BudgetForecast(double Budget, IReadOnlyList<ForecastYear> Years, double ExtraFailures, double ExtraFailureSpend);
