using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Assets;
using Railkeep.Files.Records;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Messages;
using Railkeep.Planning;
using Railkeep.Policies;
using Railkeep.Records;
using Railkeep.Reports.Assets;

namespace Railkeep.Commands.Assets;

internal sealed class DefectsCommand() : Verb("interval defects")
{
    public override Message Summary => $"How often to inspect for defects, so that they are mended before they become failures.";

    public override IReadOnlyList<Field> Fields =>
        [
            Own.Rate,
            Own.Delay,
            Own.Detection,
            Own.Log,
            Own.Component,
            Own.Event,
            Own.InspectionCost,
            Own.DefectCost,
            Own.FailureCost,
            .. ((Setting[])[IntervalSettings.Current, IntervalSettings.Floor, IntervalSettings.Cap]).Select(OptionValues.FieldOf),
            SharedFields.Unit,
            SharedFields.Currency,
            .. SharedFields.Table,
        ];

    public override Answer Run(Request request)
    {
        request.Exclude(Own.Log, Own.Rate, Own.Delay);
        request.OnlyWith(Own.Log, [Own.Component, Own.Event, .. SharedFields.Table]);
        var costs = new DefectCosts(request.Get(Own.InspectionCost), request.Get(Own.DefectCost), request.Get(Own.FailureCost));
        var (options, units) = (IntervalSettings.Options(new OptionValues(request)), request.Units());
        if (request.Has(Own.Log))
        {
            return FromLog(request, costs, options);
        }

        var defects = new Defects(request.Get(Own.Rate), request.Get(Own.Delay)) { Detection = request.Get(Own.Detection, 1) };
        var plan = DefectInspection.Optimize(defects, costs, options);
        return new Answer(plan, () => DefectReport.Write(plan, units)) { Warnings = plan.Warnings };
    }

    private static Answer FromLog(Request request, DefectCosts costs, IntervalOptions options)
    {
        var log = LogTables.Read(request.Folder, new LogSource(request.Source(Own.Log)) { Events = request.All(Own.Event) });
        foreach (var (place, words) in log.Quality.Warnings())
        {
            request.Folder.Warn(place, words);
        }

        var units = request.Units();
        if (log.ByDate)
        {
            units = units.Usage is null or "days"
                ? units with
                {
                    Usage = "days",
                }
                : throw new InputException($"A log of dates gives intervals in days. Leave out --unit, or add an odometer column.");
        }

        var name = ComponentOf(request, log);
        var fit = new DefectAnalysis(name, new InspectionRecord(log, name), request.Find(Own.Detection), costs, options, request.Cancellation);
        List<Message> cautions = [.. fit.Cautions(log.Levels)];
        return new Answer(fit.Plan, () => DefectFitReport.Write(fit, units) with { Cautions = cautions })
        {
            MoreJson = [new { Fit = fit }],
            Warnings = [.. cautions, .. fit.Plan.Warnings],
        };
    }

    private static string ComponentOf(Request request, WorkLog log)
    {
        if (request.Find(Own.Component) is { } name)
        {
            return log.Components.FirstOrDefault(known => Names.Same(known, name))
                ?? throw new InputException(
                    $"The log has no component \"{name}\". {Spelling.Suggest(name, log.Components)}",
                    new Place(Own.Component.Label)
                );
        }

        return log.Vehicles.SelectMany(vehicle => vehicle.Defects).Select(order => log.Components[log.Slots[order.Slot]]).Distinct().ToList() switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"The log shows no defect found at a visit. Give each a row with the event defect.",
                new Place(log.Files[0])
            ),
            var several => throw new InputException($"The log shows defects of several components: {several}. Choose one with --component."),
        };
    }

    // Apart, so that other commands do not pay for making them.
    private static class Own
    {
        public static Field<double> Rate { get; } =
            Field.Number("defect-rate", $"The defects that arise per unit of usage, found or not.", Bound.Positive);

        public static Field<LifeLaw> Delay { get; } =
            new("delay", $"The law of the usage from a defect's first sign to its failure, such as exponential:mean=30000.", "LAW", LawText.Read);

        public static Field<double> Detection { get; } =
            Field.Number(
                "detection",
                $"The chance that an inspection finds a defect that is there; by default 1, or fitted to the log.",
                Defects.Detections
            );

        public static Field<string> Log { get; } =
            Field.File("log", $"Fit the rate and the delay to a log of work orders, with the events planned, defect and failure.");

        public static Field<string> Component { get; } =
            Field.Text("component", $"The component to fit, where the log has defects of several.", "NAME");

        public static Field<(string Name, WorkEvent Value)> Event { get; } =
            Field.Pairs(
                "event",
                $"What one of your words or codes means: planned, defect, failure or reading. May be repeated.",
                "WORD=EVENT",
                WorkWords.Events.Read
            );

        public static Field<double> InspectionCost { get; } =
            Field.Number("inspection-cost", $"The cost of one inspection.", Bound.Positive, required: true);

        public static Field<double> DefectCost { get; } =
            Field.Number("defect-cost", $"The cost of mending a defect that an inspection finds.", Bound.NotNegative, required: true);

        public static Field<double> FailureCost { get; } = OptionValues.FieldOf(IntervalSettings.FailureCost) with { Required = true };
    }
}
