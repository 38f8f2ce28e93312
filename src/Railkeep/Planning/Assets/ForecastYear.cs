namespace Railkeep.Planning.Assets;

/// <summary>One type's expected work in one year.</summary>
public sealed record TypeWork
{
    internal TypeWork(string type, double replacements, double overhauls, double failures, double plannedSpend, double failureSpend) =>
        (Type, Replacements, Overhauls, Failures, PlannedSpend, FailureSpend) = (type, replacements, overhauls, failures, plannedSpend, failureSpend);

    public string Type { get; internal init; }

    /// <summary>Planned ones; under the service policy, visits.</summary>
    public double Replacements { get; internal init; }

    public double Overhauls { get; internal init; }

    public double Failures { get; internal init; }

    public double PlannedSpend { get; internal init; }

    public double FailureSpend { get; internal init; }

    /// <summary>The assets whose work is overdue at the year's end.</summary>
    public double Backlog { get; internal init; }

    /// <summary>The price of that work.</summary>
    public double BacklogCost { get; internal init; }
}

/// <summary>The expected work of one year, over all types.</summary>
public sealed record ForecastYear
{
    internal ForecastYear(int year, DateOnly from, IReadOnlyList<TypeWork> types) => (Year, From, Types) = (year, from, types);

    /// <summary>Counted from 1.</summary>
    public int Year { get; internal init; }

    public DateOnly From { get; internal init; }

    public IReadOnlyList<TypeWork> Types { get; internal init; }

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
public sealed record BudgetForecast
{
    internal BudgetForecast(double budget, IReadOnlyList<ForecastYear> years, double extraFailures, double extraFailureSpend) =>
        (Budget, Years, ExtraFailures, ExtraFailureSpend) = (budget, years, extraFailures, extraFailureSpend);

    public double Budget { get; internal init; }

    public IReadOnlyList<ForecastYear> Years { get; internal init; }

    /// <summary>Over the whole forecast, against the one with no cap.</summary>
    public double ExtraFailures { get; internal init; }

    /// <summary>The cost of those failures.</summary>
    public double ExtraFailureSpend { get; internal init; }
}
