using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Editing;
using Railkeep.Files.Records;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Web.State;
using Railkeep.Web.Studies;
using Railkeep.Web.Tables;

namespace Railkeep.Web.Calculators;

/// <summary>What is typed on a calculator's page, turned into the request that the command line would make, and the last run's outcome.</summary>
internal sealed class CalculatorForm(Calculator calculator, Session session) : IDisposable
{
    public const string Life = "life",
        Law = "law",
        Demand = "demand",
        States = "STATES";

    private readonly Dictionary<string, string> typed = [];
    private readonly Dictionary<string, TableSlot> tables = [];
    private readonly FileDrafts drafts = new(session.Folder.Root);
    private readonly (string?, string) address = (session.StudyPath, calculator.Address);
    private InputException? refusal;
    private string ranWith = "";
    private string? example;

    public Calculator Calculator => calculator;

    public VerbRun? LastRun { get; private set; }

    public InputException? Fault => refusal ?? LastRun?.Failure as InputException;

    /// <summary>True where the fault is shown beside its field or cell.</summary>
    public bool FaultIsMarked =>
        refusal is not null || Shown.Any(one => ProblemAt(one) is not null) || tables.Values.Any(table => table.Holds(Fault));

    /// <summary>Once true it stays so, or the fold would close while the user works in it.</summary>
    public bool UsesOtherFields => field = field || calculator.OtherFields.Any(other => this[other.Name].Length > 0 || ProblemAt(other) is not null);

    public bool HasEditedTables => drafts.HasChanges;

    public bool HasChangedSinceRun => HasEditedTables || ranWith != Snapshot;

    public bool ShowsExample => example == Snapshot;

    private IEnumerable<Field> Shown => calculator.UsualFields.Concat(calculator.OtherFields);

    private string Snapshot =>
        string.Join(
            '\n',
            typed.Select(pair => pair.ToString()).Concat(tables.Values.SelectMany(table => Settings(table).Select(pair => pair.ToString())))
        );

    public string this[string name]
    {
        get => typed.GetValueOrDefault(name, "");
        set => typed[name] = value.Trim();
    }

    /// <summary>The tab's form for a page. A new tab starts from the page's last answer.</summary>
    public static CalculatorForm Of(Calculator calculator, Session session) =>
        session.Hold(calculator.Address, () => new CalculatorForm(calculator, session).Restored());

    /// <summary>True for a field that takes the proposed plan, today's, or a saved one.</summary>
    public static bool IsPlan(Field field) => field.Placeholder.StartsWith("proposed|current|", StringComparison.Ordinal);

    public TableSlot TableOf(Field field)
    {
        if (!tables.TryGetValue(field.Name, out var table))
        {
            var kind = field.Name == Life ? LifetimeTables.Kind : calculator.Tables.GetValueOrDefault(field.Name, OtherTable.Kind);
            tables[field.Name] = table = new TableSlot(kind, session.Folder, drafts);
            table.Use(field.Name == States ? session.Study?.File : null);
        }

        return table;
    }

    public Message? ProblemAt(string name) => Fault?.Place?.File == name ? Reword(Fault.Problem) : null;

    /// <summary>A fault with no place belongs to the first field that it names.</summary>
    public Message? ProblemAt(Field field) =>
        Fault is not { Place: null } fault ? ProblemAt(field.Label)
        : fault.Missing == (InputKind.Option, field.Name) ? (Message)$"Fill this in."
        : PageWords.Option().Match(fault.Message).Value == field.Label ? Reword(fault.Problem)
        : null;

    /// <summary>Words about options, with each option called by its label on the page.</summary>
    public Message Reword(Message words) => $"{session.Say(words, calculator.LabelOf)}";

    public void Refresh()
    {
        drafts.Refresh();
        if (calculator.NeedsStudy)
        {
            session.Study?.Refresh();
        }
    }

    public void Clear()
    {
        LastRun?.Dispose();
        (LastRun, refusal) = (null, null);
        session.Workspace.Results.TryRemove(address, out _);
        typed.Clear();
        tables.Clear();
        drafts.Discard();
    }

    public void FillExample()
    {
        Clear();
        foreach (var (name, value) in calculator.Example.Split(' ').Select(pair => pair.Split('=', 2)).Select(pair => (pair[0], pair[1])))
        {
            if (value.EndsWith(".csv", StringComparison.Ordinal))
            {
                TableOf(Shown.First(field => field.Name == name)).Use(session.Folder.Keep("samples/" + value.Replace('/', '-'), Sample(value)));
            }
            else
            {
                this[name] = session.Localized(value.Replace(',', '\n'));
            }
        }

        example = Snapshot;
    }

    /// <summary>Runs it, unless an answer is on the way.</summary>
    public Task Update() => LastRun is { IsRunning: true } ? Task.CompletedTask : Run();

    /// <param name="once">Values for this run alone.</param>
    public async Task Run(IEnumerable<(string Name, string Value)>? once = null)
    {
        LastRun?.Dispose();
        (LastRun, refusal) = (null, null);
        if (tables.Values.Any(table => table.Refused.Count > 0))
        {
            throw new InputException($"Nothing was saved. Correct the marked values first.");
        }

        example = HasEditedTables ? null : example;
        drafts.Save();
        Refresh();
        try
        {
            LastRun = new VerbRun(calculator.Verb, Given(once ?? []), session.Folder.Reader());
        }
        catch (InputException fault)
        {
            refusal = fault;
            return;
        }

        ranWith = Snapshot;
        var asked = new Answered([.. typed], [.. tables.Select(table => (table.Key, table.Value.Source))], ShowsExample, LastRun);
        await asked.Run.Run(session.Language, session.Refresh);
        if (asked.Run.Outcome is not null)
        {
            session.Workspace.Results[address] = asked;
        }
    }

    public void Dispose() => LastRun?.Dispose();

    private static byte[] Sample(string name)
    {
        var assembly = typeof(Examples).Assembly;
        using var stream = assembly.GetManifestResourceStream(
            assembly.GetManifestResourceNames().First(resource => resource.Replace('\\', '/') == "examples/" + name)
        )!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    // The file itself has an empty name.
    private static IEnumerable<(string Option, string Value)> Settings(TableSlot table) =>
        table.Source is not { } source
            ? []
            : new (string Option, string? Value)[]
            {
                ("", source.Path),
                ("sheet", source.Sheet),
                ("encoding", source.Encoding),
                ("date-format", source.DateFormat),
                ("decimal", source.DecimalMark == DecimalMark.Unknown ? null : source.DecimalMark.ToString()),
            }
                .Where(setting => setting.Value is not null)
                .Select(setting => (setting.Option, setting.Value!))
                .Concat(source.Columns.Select(column => ("column", $"{column.Key}={column.Value}")));

    private Dictionary<string, string[]> Given(IEnumerable<(string Name, string Value)> once)
    {
        var fields = calculator.Verb.Fields;
        List<(string Name, string Value)> given = [.. once];
        foreach (var field in fields)
        {
            var usesFile = field.Name != Life || this[LifeEntry.Way] == LifeEntry.FromFile;
            foreach (var (option, value) in usesFile && tables.TryGetValue(field.Name, out var table) ? Settings(table) : [])
            {
                var own = $"{field.Name}-{option}";
                given.Add(
                    (
                        option.Length == 0 ? field.Name
                        : fields.Any(other => other.Name == own) ? own
                        : option,
                        value
                    )
                );
            }

            var text = field.Name switch
            {
                Calculator.StudyField => session.Study!.File,
                Life => LifeEntry.Write(name => this[name]),
                Law when calculator.TakesLife && this[LifeEntry.Way] != LifeEntry.FromFile => null,
                "lifetimes" => "lifetimes.csv",
                _ => this[field.Name],
            };
            if (field.Name == Demand && text?.Length > 0 && given.Exists(pair => pair.Name == Demand))
            {
                throw new InputException($"Give either a number or a table, not both.", new Place(field.Label));
            }

            given.AddRange(
                (text ?? "").Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(line => (field.Name, line))
            );
        }

        return given.GroupBy(pair => pair.Name, pair => pair.Value).ToDictionary(values => values.Key, values => values.ToArray());
    }

    private CalculatorForm Restored()
    {
        if (session.Workspace.Results.GetValueOrDefault(address) is Answered last)
        {
            last.Typed.ForEach(entry => typed.Add(entry.Key, entry.Value));
            last.Tables.ForEach(table => TableOf(calculator.Verb.Fields.First(field => field.Name == table.Field)).Source = table.Source);
            (LastRun, ranWith, example) = (last.Run, Snapshot, last.IsExample ? Snapshot : null);
        }

        return this;
    }

    private sealed record Answered(
        List<KeyValuePair<string, string>> Typed,
        List<(string Field, TableSource? Source)> Tables,
        bool IsExample,
        VerbRun Run
    );
}
