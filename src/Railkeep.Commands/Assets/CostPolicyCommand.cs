using Railkeep.Commands.Verbs;
using Railkeep.Files.Assets;
using Railkeep.Policies;
using Railkeep.Reports.Assets;
using Railkeep.Reports.Documents;

namespace Railkeep.Commands.Assets;

/// <summary>A policy that finds the least cost per unit of usage: the four intervals, overhaul and inspect.</summary>
internal sealed class CostPolicyCommand<TPlan>(
    string name,
    Message summary,
    Func<IReadOnlyList<Setting>> settings,
    Func<AssetValues, TPlan> solve,
    Func<TPlan, Units, Document> report
) : PolicyVerb<TPlan>(name)
    where TPlan : PolicyPlan
{
    public override Message Summary => summary;

    protected override IReadOnlyList<Setting> Settings => settings();

    protected override Planner Prepare(Request request, bool sharesColumns) =>
        new(
            solve,
            plan => plan.Warnings,
            plan => report(plan, request.Units()),
            assets => PolicyTableReport.Write([.. assets.Select(asset => (asset.Name, (PolicyPlan)asset.Plan))], request.Units())
        );
}
