namespace Railkeep.Estimation;

/// <summary>Repair records in order of time, cut into runs that each start with a unit as good as new.</summary>
internal sealed class RepairRuns
{
    private readonly TrendModel model;
    private readonly ImperfectWork imperfect;
    private readonly List<(double Age, RepairEvent Event)[]> runs = [];
    private readonly List<double> entries = [];
    private readonly List<string> owners = [];

    public RepairRuns(IEnumerable<RepairRecord> records, TrendModel model, ImperfectWork imperfect)
    {
        (this.model, this.imperfect) = (model, imperfect);
        foreach (var unit in records.GroupBy(record => record.Unit, Names.Comparer))
        {
            Add(unit.Key, unit.First().Entry, [.. unit.Select(record => (Time: Bound.NotNegative.Check(record.Time, "time"), record.Event)).Order()]);
            owners.AddRange(Enumerable.Repeat(unit.Key, runs.Count - owners.Count));
        }
    }

    /// <summary>Each run's events by age; the last is always its end.</summary>
    public IReadOnlyList<(double Age, RepairEvent Event)[]> Runs => runs;

    /// <summary>The age from which each run was watched.</summary>
    public IReadOnlyList<double> Entries => entries;

    /// <summary>The unit of each run.</summary>
    public IReadOnlyList<string> Owners => owners;

    public int Units { get; private set; }

    /// <summary>Units whose records stop at a failure, with no end after it.</summary>
    public int Unended { get; private set; }

    /// <summary>Failures at the same time as the unit's one before.</summary>
    public int Ties { get; private set; }

    /// <summary>A second failure after no usage at all makes the likelihood infinite at q = 0, so it is then counted with the first.</summary>
    public bool MergesTies => model != TrendModel.PowerLaw && imperfect == ImperfectWork.Failure;

    public bool HasRenewals { get; private set; }

    /// <summary>True where some unit ran on after the work whose effect is sought.</summary>
    public bool ShowsImperfectWork => runs.Any(run => run.Any(step => IsImperfect(step.Event) && step.Age < run[^1].Age && step.Age > 0));

    public static Message AfterEnd(string unit, double time, double end) =>
        $"{unit} has an event at {time:exact}, after its end at {end:exact}. Give each time as the usage since new.";

    public static Message BeforeEntry(string unit, double time, double entry) =>
        $"{unit} has an event at {time:exact}, before its entry at {entry:exact}. Give both as the usage since new.";

    /// <summary>Each stretch between two events, on the run's own age and on the virtual age.</summary>
    public IEnumerable<(double From, double To, double VirtualFrom, bool Failed)> Spells(double retained)
    {
        foreach (var (run, entry) in runs.Zip(entries))
        {
            double reached = entry,
                workedAt = 0,
                afterWork = 0;
            foreach (var (age, what) in run)
            {
                yield return (reached, age, afterWork + (reached - workedAt), what == RepairEvent.Failure);
                reached = age;
                if (IsImperfect(what))
                {
                    afterWork = model == TrendModel.Kijima1 ? afterWork + (retained * (age - workedAt)) : retained * (afterWork + (age - workedAt));
                    workedAt = age;
                }
            }
        }
    }

    /// <summary>Each spell is a life that enters at its virtual age, so the likelihood is that of lifetimes with late entry.</summary>
    public LifeSample Sample(double retained)
    {
        var builder = new LifeSampleBuilder();
        foreach (var (from, to, start, failed) in Spells(retained))
        {
            builder.Add(start + (to - from), failed, start);
        }

        return builder.Build();
    }

    private bool IsImperfect(RepairEvent what) =>
        model != TrendModel.PowerLaw && what == (imperfect == ImperfectWork.Failure ? RepairEvent.Failure : RepairEvent.Preventive);

    private void Add(string unit, double entry, (double Time, RepairEvent Event)[] events)
    {
        if (entry > 0 && model != TrendModel.PowerLaw)
        {
            throw new InputException(
                $"{unit} came under watch at {entry:exact}, and Kijima's models need every repair since new. Use --model power-law, or leave such units out."
            );
        }

        Units++;
        Unended += events[^1].Event == RepairEvent.Failure ? 1 : 0;
        List<(double Age, RepairEvent Event)> run = [];
        double start = 0;
        foreach (var (i, (time, what)) in events.Index())
        {
            if (what == RepairEvent.End && time < events[^1].Time)
            {
                throw new InputException(AfterEnd(unit, events[^1].Time, time));
            }

            var repeats = i > 0 && events[i - 1] == events[i];
            Ties += repeats && what == RepairEvent.Failure ? 1 : 0;
            if (what == RepairEvent.Preventive && imperfect == ImperfectWork.Failure && time > start && time < events[^1].Time)
            {
                End(run, time - start, entry - start);
                (run, start, HasRenewals) = ([], time, true);
            }
            else if (what == RepairEvent.Failure ? !(repeats && MergesTies) : IsImperfect(what) && !repeats)
            {
                run.Add((time - start, what));
            }
        }

        End(run, events[^1].Time - start, entry - start);
    }

    // A renewal before the entry gives the age, and its run was never watched.
    private void End(List<(double Age, RepairEvent Event)> run, double age, double entry)
    {
        if (age >= entry)
        {
            runs.Add([.. run, (age, RepairEvent.End)]);
            entries.Add(Math.Max(0, entry));
        }
    }
}
