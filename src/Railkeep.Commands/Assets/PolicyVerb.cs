using System.Text.Json;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Assets;
using Railkeep.Files.Records;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Reports.Documents;

namespace Railkeep.Commands.Assets;

/// <summary>A command that plans one asset from its options, or each row of a table whose columns are named after those options.</summary>
internal abstract class PolicyVerb<TPlan>(string name) : Verb(name)
    where TPlan : notnull
{
    private readonly Field<string> life = Field.File("life", LawSource.Help) with { Placeholder = "LAW|FILE" };
    private readonly Field<LawKind> law = Field.Choice("law", $"The law to fit to that file; the one that fits best by default.", Words.Laws);
    private readonly Field<string> table = Field.File(
        "table",
        $"Plan many assets: a table with asset, and columns named after these options. Options fill its gaps."
    );

    public sealed override IReadOnlyList<Field> Fields =>
        [life, law, .. OwnFields, .. Settings.Select(OptionValues.FieldOf), table, .. Units, .. SharedFields.Table];

    protected abstract IReadOnlyList<Setting> Settings { get; }

    /// <summary>Options that are the same for all the rows of a table.</summary>
    protected virtual IReadOnlyList<Field> OwnFields => [];

    protected virtual IReadOnlyList<Field> Units => [SharedFields.Unit, SharedFields.Currency];

    public sealed override Answer Run(Request request)
    {
        var lifeFile = request.Find(life) is { } text && LawSource.IsFile(text);
        var tables = OwnFields.Append(table).Count(field => field.Kind == FieldKind.InputFile && request.Has(field)) + (lifeFile ? 1 : 0);
        if (!lifeFile && request.Has(law))
        {
            throw new InputException($"{law.Label} is for a file given as {life.Label}. Give one, or leave out {law.Label}.");
        }

        if (tables == 0)
        {
            request.OnlyWith(table, SharedFields.Table);
        }

        var options = new OptionValues(request)
        {
            Unit = request.Find(SharedFields.Unit),
            Law =
                lifeFile
                    ? LawFiles.Read(
                        request.Folder,
                        request.Source(life) with
                        {
                            SharesColumns = tables > 1,
                        },
                        request.Has(law) ? request.Get(law) : null
                    )
                : request.Has(life) ? InputException.At(new Place(life.Label), () => LawText.Read(request.Get(life)))
                : null,
        };
        var planner = Prepare(request, tables > 1);
        if (request.Has(table))
        {
            return Many(request, options, planner, tables > 1);
        }

        var plan = planner.Solve(options);
        return new Answer(plan, () => planner.Report(plan)) { Warnings = planner.Warnings(plan) };
    }

    /// <param name="sharesColumns">True where the command reads several tables.</param>
    protected abstract Planner Prepare(Request request, bool sharesColumns);

    private static Dictionary<string, object?> Named(string name, TPlan plan) =>
        plan.GetType()
            .GetProperties()
            .Select(property => (JsonNamingPolicy.CamelCase.ConvertName(property.Name), property.GetValue(plan)))
            .Prepend(("asset", name))
            .ToDictionary();

    private Answer Many(Request request, OptionValues options, Planner planner, bool sharesColumns)
    {
        var source = request.Source(table) with { SharesColumns = sharesColumns };
        var assets = new AssetTable(request.Folder, source, AssetTable.Asset, Settings.Select(setting => setting.Column));
        var unused = Settings
            .Where(setting => options.Has(setting) && assets.Rows.All(row => row.Has(setting.Column)))
            .Select(setting => setting.Option);
        foreach (var option in unused.Concat(options.Law is not null && assets.Rows.All(AssetTable.HasLaw) ? [life.Name] : []))
        {
            request.Folder.Warn(new Place(source.Path), $"Every row has its own value, so {options.Label(option)} is not used.");
        }

        var progress = request.Progress($"Planning the assets");
        List<(string Name, TPlan Plan)> plans = [];
        foreach (var row in assets.Rows)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            var values = assets.Values(row, options);
            plans.Add((row.Text(AssetTable.Asset), AssetTable.At(row, () => planner.Solve(values))));
            progress?.Report((double)plans.Count / assets.Rows.Count);
        }

        return new Answer(new { Assets = plans.Select(asset => Named(asset.Name, asset.Plan)) }, () => planner.ReportMany(plans))
        {
            Warnings =
            [
                .. plans
                    .SelectMany(asset => planner.Warnings(asset.Plan), (asset, warning) => (asset.Name, Warning: warning))
                    .GroupBy(pair => pair.Warning, pair => pair.Name)
                    .Select(alike => (Message)$"{alike.ToList()}: {alike.Key}"),
            ],
        };
    }

    protected sealed record Planner(
        Func<AssetValues, TPlan> Solve,
        Func<TPlan, IReadOnlyList<Message>> Warnings,
        Func<TPlan, Document> Report,
        Func<IReadOnlyList<(string Name, TPlan Plan)>, Document> ReportMany
    );
}
