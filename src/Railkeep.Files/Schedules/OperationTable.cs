using Railkeep.Cards;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Planning;
using static Railkeep.Files.Schedules.ScheduleColumns;

namespace Railkeep.Files.Schedules;

/// <summary>The operations of the work cards, in the order in which they are done.</summary>
internal static class OperationTable
{
    private const int MostRows = 5_000,
        LargestPicture = 5 << 20,
        MostPictureBytes = 30 << 20;

    private static readonly TableColumn Name = new("operation", "name|операція|операция|найменування операції|наименование операции");
    private static readonly TableColumn Component = new("component", "вузол|узел|агрегат");
    private static readonly TableColumn Workplace = new("workplace", "робоче місце|рабочее место");
    private static readonly TableColumn Safety = new("safety", "safety documents|охорона праці|охрана труда");
    private static readonly TableColumn Equipment = new("equipment", "обладнання|устаткування|оборудование");
    private static readonly TableColumn Trade = new("trade", "професія|профессия");
    private static readonly TableColumn Grade = new("grade", "розряд|разряд");
    private static readonly TableColumn Crew = new("crew", "crew size|workers|виконавців|кількість виконавців|исполнителей|количество исполнителей");
    private static readonly TableColumn Setup = new("setup_hours", "set up hours|тпз|підготовчий час|подготовительное время");
    private static readonly TableColumn Hours = new("unit_hours", "hours|тшт|штучний час|штучное время");
    private static readonly TableColumn Count = new("count", "quantity|кількість|количество");
    private static readonly TableColumn Parts = new("parts", "деталі|запчастини|детали|запчасти");
    private static readonly TableColumn Materials = new("materials", "матеріали|материалы");
    private static readonly TableColumn Steps = new("steps", "what to do|зміст|переходи|содержание|переходы");
    private static readonly TableColumn Tools = new("tools", "інструмент|оснащення|инструмент|оснастка");
    private static readonly TableColumn Settings = new("settings", "режими|режимы");
    private static readonly TableColumn Sketch = new("sketch", "picture|ескіз|эскиз");

    public static TableKind Kind { get; } =
        new(
            "operations",
            [
                Name, Component, Level, Series, ScheduleColumns.Shop, Workplace, Safety, Equipment, Trade, Grade, Crew, Setup,
                Hours, Count, Parts, Materials, Steps, Tools, Settings, Sketch,
            ]
        )
        {
            Usual = [Name, Component, Level, Trade, Crew, Hours],
            Text =
            [
                Name, Component, Level, Series, ScheduleColumns.Shop, Workplace, Safety, Equipment, Trade, Grade, Parts,
                Materials, Steps, Tools, Settings, Sketch,
            ],
        };

    public static IReadOnlyList<Operation> Read(InputFolder folder, TableSource source, Study study)
    {
        var table = folder.ReadTable(source, Kind.Columns);
        if (table.Require(Name, Hours).Count > MostRows)
        {
            throw new InputException($"The table can have up to {MostRows:operation|operations}. Split it by series.", table.HeaderPlace);
        }

        // Series may share names, so a row that names no series is checked against them all.
        static Vocabulary<string> Known(IEnumerable<string> names, Func<string, string> spellings) =>
            new([.. names.Select(name => (name, spellings(name)))]);
        var words = study
            .Series.Append(null)
            .Select(one => (Series: one?.Name, Cycles: study.Series.Where(other => other == (one ?? other)).Select(other => other.Cycle)))
            .Select(one =>
                (
                    one.Series,
                    Components: one.Cycles.SelectMany(cycle => cycle.Components).Select(part => part.Name).ToList(),
                    Levels: Known(one.Cycles.SelectMany(cycle => cycle.Levels).Select(level => level.Name), Spellings)
                )
            )
            .ToList();
        var (seriesNames, pictureBytes) = (SeriesOf(study), 0L);
        return
        [
            .. table.Select(row =>
            {
                var series = row.Has(Series) ? row.Word(Series, seriesNames).Name : null;
                var (_, components, levels) = words.First(one => one.Series == series);
                var sketch = row.Has(Sketch) ? ReadPicture(folder, row) : null;
                pictureBytes += sketch?.Bytes.Length ?? 0;
                if (pictureBytes > MostPictureBytes)
                {
                    throw row.Fault(Sketch, $"The pictures come to over {MostPictureBytes >> 20} MB. Save them at a lower resolution.");
                }

                return new Operation(row.Text(Name), row.Number(Hours, Bound.Between(0, 10_000)))
                {
                    Series = series,
                    Component = row.Has(Component)
                        ? Scheduling.ProblemRules.Named(
                            components,
                            name => name,
                            row.Text(Component),
                            row.Place(Component),
                            StringComparison.OrdinalIgnoreCase
                        )
                        : null,
                    Level = row.Has(Level) ? row.Word(Level, levels) : null,
                    Shop = row.OptionalText(ScheduleColumns.Shop),
                    Workplace = row.OptionalText(Workplace),
                    Safety = row.OptionalText(Safety),
                    Equipment = row.OptionalText(Equipment),
                    Trade = row.OptionalText(Trade),
                    Grade = row.OptionalText(Grade),
                    Crew = row.OptionalWhole(Crew, Bound.WholeBetween(1, 100)) ?? 1,
                    SetupHours = row.OptionalNumber(Setup, Bound.Between(0, 10_000)) ?? 0,
                    Count = row.OptionalWhole(Count, Bound.Count),
                    Parts = Lines(row, Parts),
                    Materials = Lines(row, Materials),
                    Steps = Lines(row, Steps),
                    Tools = Lines(row, Tools),
                    Settings = Lines(row, Settings),
                    Sketch = sketch,
                };
            }),
        ];
    }

    private static string[] Lines(Row row, TableColumn column) =>
        row.OptionalText(column)?.Split(['|', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static Picture ReadPicture(InputFolder folder, Row row)
    {
        var bytes = folder.ReadBytes(TableKeys.Resolve(row.Place(), row.Text(Sketch)));
        var kind = bytes switch
        {
            { Length: > LargestPicture } => null,
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            _ => bytes.AsSpan(0, Math.Min(bytes.Length, 4_096)).IndexOf("<svg"u8) >= 0 ? "image/svg+xml" : null,
        };
        return new Picture(
            kind
                ?? throw row.Fault(
                    Sketch,
                    $"\"{row.Text(Sketch)}\" is not a PNG, JPEG or SVG picture of up to {LargestPicture >> 20} MB. Save it as one."
                ),
            bytes
        );
    }
}
