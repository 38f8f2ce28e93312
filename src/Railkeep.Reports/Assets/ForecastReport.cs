using Railkeep.Planning.Assets;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

internal static class ForecastReport
{
    public static Document Write(AssetForecast forecast, Units units) =>
        new($"Ageing and the work ahead")
        {
            Decision = [.. Decision(forecast, units)],
            Tables = [.. Tables(forecast, units)],
            Evidence = ForecastCharts.All(forecast, units),
            Assumptions = [.. Assumptions(forecast)],
        };

    public static IEnumerable<Message> Decision(AssetForecast forecast, Units units)
    {
        yield return $"Of {forecast.Assets:asset|assets} in service on {forecast.AsOf}, {forecast.PastNormative} are past their normative life.";
        if (forecast.Types.Count > 1 && forecast.Types.MaxBy(type => type.SharePastNormative) is { PastNormative: > 0 } oldest)
        {
            yield return $"The share is highest for {oldest.Type}: {oldest.SharePastNormative:%}.";
        }

        if (forecast.Years is not [var first, ..] years)
        {
            yield return $"To forecast the work and its cost, give each type a law, costs and a policy of renewal or overhaul.";
            yield break;
        }

        yield return $"The work due in the first year, with all that is overdue, costs {units.Money(first.PlannedSpend)}.";
        var (planned, failures) = (years.Average(year => year.PlannedSpend), years.Average(year => year.FailureSpend));
        yield return $"Over {years.Count:year|years}, planned work averages {units.Money(planned)} a year and failures {units.Money(failures)}.";
        if (forecast.Budgeted is not { } capped)
        {
            yield break;
        }

        var behind = capped.Years.Where(year => year.Backlog > 0.005).ToList();
        if (behind.Count == 0)
        {
            yield return $"A budget of {units.Money(capped.Budget)} a year covers all the planned work.";
            yield break;
        }

        var worst = behind.MaxBy(year => year.BacklogCost)!;
        var (peak, when) = (units.Money(worst.BacklogCost), worst.From);
        yield return $"On a budget of {units.Money(capped.Budget)} a year, some work has to wait in {behind.Count} of the {years.Count:year|years}.";
        yield return capped.Years.Skip(worst.Year).Except(behind).FirstOrDefault() is { } clear
            ? (Message)$"The backlog peaks at {peak} in the year from {when} and is cleared in the year from {clear.From}."
            : $"The backlog peaks at {peak} in the year from {when}, and {units.Money(behind[^1].BacklogCost)} is still overdue at the end.";
        yield return capped.ExtraFailures >= 0
            ? (Message)$"The delay brings {capped.ExtraFailures:more failure|more failures}, which cost {units.Money(capped.ExtraFailureSpend)}."
            : $"The delay brings no more failures within these years.";
    }

    public static IEnumerable<Grid> Tables(AssetForecast forecast, Units units)
    {
        yield return Grid.Of(forecast.Types, $"Ageing")
            .Text($"Type", type => type.Type)
            .Number($"In service", type => type.Assets)
            .Number($"Mean age, years", type => type.MeanAge, ".1")
            .Number($"Norm", type => type.NormativeLife, "exact")
            .Number($"Past it", type => type.PastNormative)
            .Number($"Share", type => type.SharePastNormative, "%")
            .When(forecast.Types.Any(type => type.Failures > 0), grid =>
                grid.Number($"Failed", type => type.Failures).Number($"Age at {forecast.SurvivalFloor:%} left", type => type.AgeAtFloor, ".1")
            );
        if (forecast.Years.Count > 0)
        {
            yield return Years(forecast.Years, $"Work by year", units);
        }

        if (forecast.Budgeted is { } capped)
        {
            yield return Years(capped.Years, $"Work by year within the budget", units).Number($"Backlog", year => year.Backlog, ".1");
        }
    }

    public static IEnumerable<Grid> ByType(AssetForecast forecast, Units units)
    {
        Grid Of(IReadOnlyList<ForecastYear> years, Message caption) =>
            Grid.Of(years.SelectMany(year => year.Types, (year, work) => (year.From, Work: work)), caption)
                .Date($"Year from", row => row.From.ToDateTime(default), "day")
                .Text($"Type", row => row.Work.Type)
                .Number($"Replacements", row => row.Work.Replacements, ".1")
                .Number($"Overhauls", row => row.Work.Overhauls, ".1")
                .Number($"Failures", row => row.Work.Failures, ".1")
                .Number(units.InMoney($"Planned spend"), row => row.Work.PlannedSpend, "3")
                .Number(units.InMoney($"Failure spend"), row => row.Work.FailureSpend, "3")
                .When(years != forecast.Years, grid => grid.Number($"Backlog", row => row.Work.Backlog, ".1"));

        return forecast.Years.Count == 0 ? []
            : forecast.Budgeted is { } capped ? [Of(forecast.Years, $"Work by type"), Of(capped.Years, $"Work by type within the budget")]
            : [Of(forecast.Years, $"Work by type")];
    }

    public static IEnumerable<Message> Assumptions(AssetForecast forecast)
    {
        yield return $"Ages are in years. Where the register gives only a year, the date is taken as its middle.";
        if (forecast.Years is [var first, ..])
        {
            yield return $"The forecast gives expected numbers at today's prices, so it has fractions of assets. Real years will scatter round them.";
            yield return $"The normative life is counted but not enforced: each type is renewed when its policy says, which may be later.";
            if (forecast.Types.Select(type => type.Type).Except(first.Types.Select(type => type.Type)).ToList() is [_, ..] left)
            {
                yield return $"These types have no policy of renewal or overhaul, and are in the ageing table only: {left}.";
            }
        }

        if (forecast.Budgeted is not null)
        {
            yield return $"The budget caps planned work only. It goes first where a year's delay costs most for the price, and none is carried on.";
        }
    }

    private static Grid<ForecastYear> Years(IReadOnlyList<ForecastYear> years, Message caption, Units units) =>
        Grid.Of(years, caption)
            .Date($"Year from", year => year.From.ToDateTime(default), "day")
            .Number($"Replacements", year => year.Replacements, ".1")
            .Number($"Overhauls", year => year.Overhauls, ".1")
            .Number($"Failures", year => year.Failures, ".1")
            .Number(units.InMoney($"Planned spend"), year => year.PlannedSpend, "3")
            .Number(units.InMoney($"Failure spend"), year => year.FailureSpend, "3");
}
