using Railkeep.Commands.Verbs;
using Railkeep.Cycles;
using Railkeep.Files.Cycles;
using Railkeep.Files.Text;
using Railkeep.Messages;
using Railkeep.Reports.Cycles;

namespace Railkeep.Commands.Planning;

internal sealed class CycleCommand() : Verb("cycle")
{
    private static readonly Field<string> Components = Field.File(
        "COMPONENTS",
        $"A table with component, mean, sd, planned_cost and failure_cost.",
        required: true
    );
    private static readonly Field<string> Levels = Field.File(
        "levels",
        $"A table with level, min, max and visit_cost, the most frequent level first.",
        required: true
    );
    private static readonly Field<string> LevelsSheet = Field.Text("levels-sheet", $"The sheet that holds the levels, by name or number.", "NAME");
    private static readonly Field<double> Step = Field.Number(
        "step",
        $"The lowest interval is a multiple of this; by default a round fiftieth of its max.",
        Bound.Positive
    );
    private static readonly Field<Packaging> Package = Field.Choice(
        "packaging",
        $"The same work list at every visit of a level (the default), or any multiple.",
        CycleWords.Packagings
    );
    private static readonly Field<bool> Classic = Field.Choice(
        "method",
        $"The exact optimum (the default), or the method of 1996 for one level.",
        new Vocabulary<bool>((false, "exact"), (true, "classic"))
    );
    private static readonly Field<(string Name, double Value)> Price = Field.Pairs(
        "price",
        $"A price for the table's consumption or the parts of its failure costs, such as fuel=52. May be repeated.",
        "NAME=NUMBER",
        text => NumberText.Typed(text, Bound.NotNegative)
    );

    public override Message Summary => $"The repair cycle of least cost, and the work list of each visit.";

    public override IReadOnlyList<Field> Fields =>
        [Components, Levels, Step, Package, Classic, Price, SharedFields.Unit, SharedFields.Currency, .. SharedFields.Table, LevelsSheet];

    public override Answer Run(Request request)
    {
        var prices = new Prices(
            request.All(Price).GroupBy(price => Prices.Known(price.Name)).ToDictionary(same => same.Key, same => same.Last().Value),
            inStudy: false
        );
        var columns = ComponentTable.Columns.Concat(LevelTables.Kind.Columns).Select(column => column.Name).Distinct().ToList();
        if (request.Source(Components).Columns.Keys.Except(columns).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"This table has no column called {unknown} to map. {Spelling.Suggest(unknown, columns)}",
                new Place("--column")
            );
        }

        var levels = LevelTables
            .Read(request.Folder, request.Source(Levels) with { Sheet = request.Find(LevelsSheet), SharesColumns = true })
            .Select(row => row.Level)
            .ToList();
        var problem = new CycleProblem(
            ComponentTable.Read(request.Folder, request.Source(Components) with { SharesColumns = true }, levels, prices),
            levels
        )
        {
            Step = request.Find(Step),
            Packaging = request.Get(Package, Packaging.Levels),
        };
        var classic = request.Get(Classic, false);
        var cycle = classic ? CycleOptimizer.Classic(problem) : CycleOptimizer.Optimize(problem);
        var others = new CycleAlternatives(
            CycleOptimizer.Current(classic ? problem with { Packaging = Packaging.Any } : problem),
            !classic && problem.Packaging == Packaging.Any ? CycleOptimizer.Optimize(problem with { Packaging = Packaging.Levels }).CostRate : null,
            classic ? CycleOptimizer.Optimize(problem with { Packaging = Packaging.Any }).CostRate : null
        );
        return new Answer(cycle, () => CycleReport.Write(problem, cycle, others, request.Units()))
        {
            MoreJson = [others],
            Warnings = [.. cycle.Warnings, .. others.Current?.Warnings ?? []],
        };
    }
}
