using Railkeep.Lifetimes;
using Railkeep.Policies;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Records;

namespace Railkeep.Reports.Assets;

/// <summary>The sentences and small tables that the policies' reports share.</summary>
internal static class PolicyWords
{
    public static Message Rate(this Units units, double rate) => $"{units.Money(rate)} per {units.OneUsage}";

    public static Message RateLabel(this Units units) => units.InMoney($"Cost per {units.OneUsage}");

    public static Message Range(this Units units, IntervalRange range) =>
        range.To is not { } to ? $"{units.Of(range.From)} or more"
        : range.From == 0 ? (Message)$"up to {units.Of(to)}"
        : $"{range.From} to {units.Of(to)}";

    /// <summary>The plan in a few words, for a row of a table.</summary>
    public static Message Advice(PolicyPlan plan, Units units) =>
        plan switch
        {
            IntervalPlan { Interval: { } interval, Policy: IntervalPolicy.Age } => $"Renew at {units.Of(interval)}",
            IntervalPlan { Interval: { } interval, Policy: IntervalPolicy.Service } => $"Service every {units.Of(interval)}",
            IntervalPlan { Interval: { } interval } => $"Renew every {units.Of(interval)}",
            OverhaulPlan { Overhauls: null, Interval: { } interval } => $"Overhaul every {units.Of(interval)}",
            OverhaulPlan { Overhauls: 0, ServiceLife: { } life } => $"Replace at {units.Of(life)}",
            OverhaulPlan { ServiceLife: { } life } overhaul => $"{overhaul.Overhauls:overhaul|overhauls}, replace at {units.Of(life)}",
            InspectionPlan { Times.Count: 0 } => $"Do not inspect",
            InspectionPlan inspection => $"{inspection.Times.Count:inspection|inspections}, first at {units.Of(inspection.Times[0])}",
            _ => $"Run to failure",
        };

    /// <summary>The plan against today's interval, on any measure of cost.</summary>
    public static IEnumerable<Message> AgainstToday(double? current, double? today, double planned, Units units, Func<double, Message> cost)
    {
        if ((current, today) is ({ } interval, { } now))
        {
            yield return !double.IsFinite(now) ? $"At today's interval of {units.Of(interval)} the law gives more failures than can be counted."
            : Math.Abs(now - planned) <= 0.001 * planned
                ? $"Today's interval of {units.Of(interval)} costs about the same, so there is no need to change it."
            : now > planned ? (Message)$"Today's interval of {units.Of(interval)} costs {cost(now)}, so the change saves {1 - (planned / now):%}."
            : $"Today's interval of {units.Of(interval)} costs {cost(now)}, so the change adds {(planned / now) - 1:%}.";
        }
    }

    public static IEnumerable<Message> AgainstFailure(double? unplanned, double planned, Units units)
    {
        // A share that rounds to the whole would say nothing.
        if (unplanned is { } rate and > 0 && planned > 1e-4 * rate)
        {
            yield return rate >= planned
                ? (Message)$"Running to failure costs {units.Rate(rate)}, so the plan saves {1 - (planned / rate):%}."
                : $"Running to failure costs {units.Rate(rate)}, so the plan adds {(planned / rate) - 1:%}.";
        }
    }

    public static IEnumerable<Message> HowSure(IReadOnlyList<Sensitivity> cases)
    {
        if (cases.Count > 0 && !cases.Any(other => double.IsNaN(other.Loss)) && cases.Max(other => other.Loss) is var loss)
        {
            yield return loss > 1
                ? (Message)$"If lives are a fifth shorter or longer than the law says, this plan can cost over twice the least. Make sure of the law."
                : $"If lives are a fifth shorter or longer than the law says, keeping to this plan loses {loss:%} at most.";
        }
    }

    public static Message Law(LifeLaw life, Units units)
    {
        var parameters = FitWords.Parameters(life.Parameters);
        var (tenth, half) = (units.Of(life.Quantile(0.1)), units.Of(life.Quantile(0.5)));
        return life is WeibullSum
            ? (Message)$"The life law has early, random and wear-out failures: a tenth fail by {tenth} and half by {half}."
            : $"The life law is {FitWords.Name(life.Kind)} ({parameters}): a tenth fail by {tenth} and half by {half}.";
    }

    /// <summary>An axis for failure rates up to this one, and the usage that they are counted over so that its numbers can be read.</summary>
    public static (Message Title, double Usage) HazardAxis(this Units units, double highest) =>
        highest switch
        {
            < 1e-4 => ($"Failures per {units.Of(1e6)}", 1e6),
            < 1e-2 when units.Usage != "years" => ($"Failures per {units.Of(1e3)}", 1e3),
            _ => ($"Failures per {units.OneUsage}", 1),
        };

    public static IEnumerable<(double X, double Y)> Trace(double from, double to, Func<double, double> function, int points = 240) =>
        Enumerable.Range(0, points + 1).Select(i => from + ((to - from) * i / points)).Select(x => (x, function(x)));
}
