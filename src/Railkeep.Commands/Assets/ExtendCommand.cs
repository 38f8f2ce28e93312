using Railkeep.Commands.Verbs;
using Railkeep.Files.Assets;
using Railkeep.Policies;
using Railkeep.Reports.Assets;

namespace Railkeep.Commands.Assets;

internal sealed class ExtendCommand() : PolicyVerb<LifeExtension>("extend")
{
    private static readonly Field<AgeingKind> Kind = Field.Choice(
        "ageing",
        $"How failure rates grow, where no law is given.",
        ExtensionSettings.Kinds
    );
    private static readonly Field<string> Diagnosis = Field.File(
        "ageing-table",
        $"Or a table with period and factor: failure rates against those of period 1."
    );
    private static readonly Field<string> Groups = Field.File(
        "groups",
        $"In place of the outage, a table with group, failure_rate, repair_time and perhaps growth."
    );

    private static readonly Field<ServiceKind> Service = new(
        "service",
        $"A kind of service: the periods it may fall on, the share of ageing it removes, and its cost. May be repeated.",
        "EVERY:DEPTH[:COST]",
        ExtensionSettings.ReadService
    )
    {
        Repeats = true,
    };

    public override Message Summary => $"How long a vehicle can run past its design life, and with which services.";

    protected override IReadOnlyList<Setting> Settings => ExtensionSettings.All;

    protected override IReadOnlyList<Field> OwnFields => [Kind, Diagnosis, Groups, Service];

    // Its answers are in periods.
    protected override IReadOnlyList<Field> Units => [SharedFields.Currency];

    protected override Planner Prepare(Request request, bool sharesColumns)
    {
        var shared = new ExtensionSettings(
            request.Has(Kind) ? request.Get(Kind) : null,
            request.Has(Diagnosis)
                ? ExtensionTables.ReadAgeing(request.Folder, request.Source(Diagnosis) with { SharesColumns = sharesColumns })
                : null,
            request.Has(Groups) ? ExtensionTables.ReadGroups(request.Folder, request.Source(Groups) with { SharesColumns = sharesColumns }) : null,
            request.All(Service)
        );
        var units = request.Units();
        return new Planner(
            shared.Solve,
            plan => plan.Warnings,
            plan => ExtensionReport.Write(plan, shared.Groups, units),
            plans => PolicyTableReport.Write(plans, units)
        );
    }
}
