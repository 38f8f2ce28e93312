using Railkeep.Commands.Verbs;
using Railkeep.Files.Assets;
using Railkeep.Policies;
using Railkeep.Reports.Assets;

namespace Railkeep.Commands.Assets;

internal static class AssetCommands
{
    public static IReadOnlyList<Verb> All =>
        [
            Interval("age", $"When to renew a part: at a set age, or on failure.", IntervalPolicy.Age),
            Interval("block", $"When to renew all like parts together, whatever their ages.", IntervalPolicy.Block),
            Interval("minimal", $"When to renew a unit whose failures are only patched.", IntervalPolicy.Minimal),
            new CostPolicyCommand<IntervalPlan>(
                "interval service",
                $"When to do a service that grows the longer it is put off.",
                () => ServiceSettings.All,
                ServiceSettings.Solve,
                IntervalReport.Write
            ),
            new DefectsCommand(),
            new CostPolicyCommand<OverhaulPlan>(
                "overhaul",
                $"When to overhaul a line or network, how often, and when to replace it.",
                () => OverhaulSettings.All,
                OverhaulSettings.Solve,
                OverhaulReport.Write
            ),
            new CostPolicyCommand<InspectionPlan>(
                "inspect",
                $"When to inspect for a failure that stays hidden.",
                () => InspectionSettings.All,
                InspectionSettings.Solve,
                InspectionReport.Write
            ),
            new ExtendCommand(),
            new ForecastCommand(),
        ];

    private static CostPolicyCommand<IntervalPlan> Interval(string name, Message summary, IntervalPolicy policy) =>
        new("interval " + name, summary, () => IntervalSettings.All, values => IntervalSettings.Solve(policy, values), IntervalReport.Write);
}
