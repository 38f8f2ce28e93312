using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Records;
using Railkeep.Files.Text;
using Railkeep.Reports.Records;

namespace Railkeep.Commands.Records;

internal sealed class TrendCommand() : Verb("trend")
{
    private static readonly Field<string> Repairs = Field.File(
        "FILE",
        $"A table with unit, time and event (failure, preventive or end); entry and count are optional.",
        required: true
    );

    private static readonly Field<TrendModel> Model = Field.Choice(
        "model",
        $"What a repair does to the age; power-law (nothing) by default.",
        new Vocabulary<TrendModel>((TrendModel.PowerLaw, "power-law"), (TrendModel.Kijima1, "kijima1"), (TrendModel.Kijima2, "kijima2"))
    );

    private static readonly Field<ImperfectWork> Imperfect = Field.Choice(
        "imperfect",
        $"The work that takes away part of the age in Kijima's models; failure by default.",
        new Vocabulary<ImperfectWork>((ImperfectWork.Failure, "failure|failures"), (ImperfectWork.Preventive, "preventive"))
    );

    private static readonly Field<(string Name, RepairWord Value)> Event = Field.Pairs(
        "event",
        $"What one of your words or codes means: failure, preventive, end or entry. May be repeated.",
        "WORD=EVENT",
        RepairTable.Events.Read
    );

    private static readonly Field<bool> Frailty = Field.Flag("frailty", $"Test whether the units differ, and name those that fail beyond chance.");

    public override Message Summary => $"Whether repaired units fail more often with age, and how much their repairs restore.";

    public override IReadOnlyList<Field> Fields =>
        [Repairs, Model, Imperfect, Frailty, Event, RecordFields.Shape, RecordFields.Confidence, SharedFields.Unit, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        var (model, imperfect, options) = (request.Get(Model, TrendModel.PowerLaw), request.Get(Imperfect, ImperfectWork.Failure), request.Fitting());
        if (model == TrendModel.PowerLaw && request.Has(Imperfect))
        {
            throw new InputException($"--imperfect needs --model kijima1 or kijima2. Add it, or leave out --imperfect.");
        }

        if (model != TrendModel.PowerLaw && request.Has(Frailty))
        {
            throw new InputException($"--frailty needs the power law. Leave out --model, or leave out --frailty.");
        }

        var records = RepairTable.Read(request.Folder, request.LongSource(Repairs), request.All(Event));
        var trend = request.Has(Frailty)
            ? RepairTrend.WithFrailty(records, options)
            : RepairTrend.Of(records, model, imperfect, options, request.Progress($"Fitting"));
        return new Answer(trend, () => TrendReport.Write(trend, request.Units())) { Warnings = trend.Warnings };
    }
}
