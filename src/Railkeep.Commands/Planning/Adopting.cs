using Railkeep.Commands.Verbs;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;
using Railkeep.Messages;
using Railkeep.Planning;
using Railkeep.Planning.Adopting;
using Railkeep.Records;
using Railkeep.Status;

namespace Railkeep.Commands.Planning;

/// <summary>The options by which a plan, or its trial, is put on record. The dates are checked before the plan is made.</summary>
internal sealed class Adopting
{
    private readonly Request request;
    private readonly Study study;
    private readonly DateOnly? end,
        planFrom,
        trialFrom;

    public Adopting(Request request, Study study, Node document)
    {
        (this.request, this.study, end) = (request, study, study.Adoptions!.EndOfRecords);
        request.OnlyWith(Trial, Vehicles);
        var entries = study.Adoptions.Entries;
        DateOnly? From(Field<DateTime> field, Func<Adoption, bool> like)
        {
            var day = request.Has(field) ? DateOnly.FromDateTime(request.Get(field)) : (DateOnly?)null;
            return
                entries.LastOrDefault(entry => entry.Plan is not null || like(entry)) is { } last
                && (day < last.From || (day == last.From && like(last)))
                ? throw new InputException(
                    $"The record already has an entry from {last.From}. Choose a later day, or remove that entry to withdraw it.",
                    new Place(AdoptionFile.PathOf(document.Place.File))
                )
                : day;
        }

        (planFrom, trialFrom) = (From(Plan, entry => entry.Plan is not null), From(Trial, entry => entry.Trial is not null));
        if (trialFrom < planFrom)
        {
            throw new InputException($"The trial builds on the plan, so it cannot start before it. Choose a later day.", new Place(Trial.Label));
        }
    }

    public static Field<DateTime> Plan { get; } =
        new("adopt", $"Put the plan advised in force from this day. It becomes today's practice, and status follows its saving.", "DATE", Day);

    public static Field<DateTime> Trial { get; } =
        new("adopt-trial", $"Start the plan's trial on this day. Status then watches its stopping rule.", "DATE", Day);

    public static Field<string> Vehicles { get; } =
        Field.Text("trial-vehicle", $"A vehicle for the trial, once for each; by default those that fall due first.", "NAME") with
        {
            Repeats = true,
        };

    public static IReadOnlyList<Field> Fields => [Plan, Trial, Vehicles];

    /// <param name="checksums">Of the files read, the study first.</param>
    public List<Adoption> Of(Plan plan, OrderedDictionary<string, string> checksums)
    {
        if ((planFrom ?? trialFrom) is null)
        {
            return [];
        }

        var home = Path.GetDirectoryName(checksums.GetAt(0).Key)!;
        var orders = study.Series.SelectMany(series => series.History?.Log.Vehicles ?? []).SelectMany(vehicle => vehicle.Orders);
        var basis = new AdoptionBasis(
            Filing.Today.Version,
            end?.AddDays(-1),
            orders.Count(order => order.Event == WorkEvent.Failure),
            checksums.ToDictionary(file => Path.GetRelativePath(home, file.Key).Replace('\\', '/'), file => file.Value)
        );
        List<Adoption> added = planFrom is { } from ? [new(from, basis, Adopter.PlanOf(study, plan))] : [];
        added.AddRange(trialFrom is { } start ? [new(start, basis, Trial: TrialOf(plan))] : []);
        return added;
    }

    private static DateTime Day(string text) =>
        DateText.Typed(text) is { Year: >= 1900 and < 9000 } day
            ? day
            : throw new InputException($"\"{text}\" is no day on which a plan could start.");

    private AdoptedTrial TrialOf(Plan plan)
    {
        var trial = plan.Destination?.Trial ?? throw new NoAnswerException($"This plan proposes no trial, so nothing was adopted.");
        if (planFrom is null && plan.Advice!.Changes.Any(change => change.Series == trial.Series && change.Name == trial.Name))
        {
            throw new InputException($"The trial starts from the plan's new interval of {trial.Name}. Adopt the plan with it, or first.");
        }

        var series =
            (end is { } day ? SeriesTrack.Of(study, day).Find(one => one.Series.Name == trial.Series) : null)
            ?? throw new InputException(
                $"A trial is followed in the log of work orders, and this study has none with dates. Add one, or import the depot's exports."
            );
        var known = series.Present.Select(vehicle => vehicle.Name).ToList();
        string Known(string name) =>
            known[
                Names.Find(known, one => one, name)
                    ?? throw new InputException($"The records have no vehicle \"{name}\". {Spelling.Suggest(name, known)}")
            ];
        List<string> vehicles = request.Has(Vehicles)
            ? [.. request.All(Vehicles).Select(Known).Distinct()]
            : TrialProgress.Candidates(series, trial.Name, trial.Vehicles);
        return vehicles.Count == trial.Vehicles
            ? Adopter.TrialOf(trial, vehicles)
            : throw new InputException(
                $"The stopping rule is made for {trial.Vehicles:vehicle|vehicles}, and the trial has {vehicles.Count}. Name that many."
            );
    }
}
