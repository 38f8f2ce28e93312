using Railkeep.Files.Studies;

namespace Railkeep.Cli.Tests.Imports;

public class ImportAgainTests
{
    private static readonly InventedDepot Depot = new(seed: 2);

    [Fact]
    public void Overlapping_exports_in_any_order_give_what_one_export_gives()
    {
        using Scratch whole = new(),
            pieces = new();
        whole.Import(Depot.PlainOrders(), Depot.PlainReadings());
        foreach (var (from, until) in ((int, int)[])[(0, 14), (18, 24), (10, 20)])
        {
            pieces.Import(Depot.PlainOrders(from, until), Depot.PlainReadings(from, until));
        }

        Assert.All(["history.csv", "roster.csv"], name => Assert.Equal(whole.Read(name), pieces.Read(name)));
        Assert.Equal(Depot.Orders.Count, pieces.Rows("labels.csv", "file").Count);
        Assert.Equal(Depot.PlainOrders(18, 24), pieces.Read("exports/2/orders.csv"));
    }

    [Fact]
    public void A_later_import_names_the_next_commands_and_does_not_call_the_overlap_a_loss()
    {
        using var scratch = new Scratch();
        scratch.Write("first.csv", Depot.PlainOrders(0, 14));
        scratch.Write("later.csv", Depot.PlainOrders(10, 16));
        var first = scratch.Run("import @first.csv --out @my~depot --language uk").Answered();
        var later = scratch.Run("import @later.csv --out @my~depot").Answered();

        Assert.Matches(@"\nrailkeep plan ""[^""]+study\.yaml""\s+--out\s+""[^""]+plan""\s+--language\s+uk", first);
        Assert.DoesNotContain("railkeep status", first, StringComparison.Ordinal);
        Assert.Contains("railkeep status", later, StringComparison.Ordinal);
        Assert.Contains("that count once", later, StringComparison.Ordinal);
        Assert.DoesNotContain("Rows left out", later, StringComparison.Ordinal);
    }

    [Fact]
    public void The_same_files_change_nothing_even_after_edits()
    {
        using var scratch = new Scratch();
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings(), "--downtime-cost 40");
        scratch.Edit("study.yaml", "max: 20000,", "max: 12000, # by the rule book\n     ");
        scratch.Edit("roster.csv", ",", ";");
        var before = scratch.Snapshot();
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings(), "--downtime-cost 40");
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void A_later_export_wins_and_may_cancel_or_correct_an_order()
    {
        using var scratch = new Scratch();
        var first = scratch.Import(Depot.PlainOrders(), Depot.PlainReadings());
        var visit = Depot.Orders.Last(order => order.Level == 1);
        var lines = Depot
            .PlainOrders(20)
            .Split('\n')
            .Select(line =>
                line.StartsWith($"{visit.Number},", StringComparison.Ordinal) ? line.Replace("Planned", "Cancelled", StringComparison.Ordinal) : line
            );
        var second = scratch.Import(string.Join('\n', lines));
        Assert.Equal([0, 1, 0], first.Each<int>("levels", "visits").Zip(second.Each<int>("levels", "visits"), (one, other) => one - other));
    }

    [Fact]
    public void Edits_to_the_study_the_components_and_the_roster_outlive_a_later_export()
    {
        using var scratch = new Scratch();
        scratch.Import(Depot.PlainOrders(0, 23), Depot.PlainReadings(0, 23), "--downtime-cost 40 --required 6 --critical doors");
        scratch.Edit("study.yaml", "max: 20000,", "max: 12000,");
        scratch.Edit("study.yaml", "hours: 72,", "hours: 60,");
        scratch.Edit("study.yaml", "name: B exam", "name: Medium");
        scratch.Edit("study.yaml", "\nschedule:", "\n# our own note\ncycle: { step: 500 }\nschedule:");
        scratch.Edit("components.csv", "Battery,,5000", "Battery,A exam,7777");
        var quiet = Enumerable
            .Range(0, Depot.Vehicles)
            .First(v => !Depot.Orders.Any(order => order.Vehicle == v && order.Level == 2 && order.Start >= InventedDepot.Month(23)));
        var row = scratch.Rows("roster.csv", "vehicle")[quiet];
        scratch.Edit(
            "roster.csv",
            $",{row["B exam"]},{row["C exam"]},",
            $",{row["B exam"]},{int.Parse(row["C exam"], System.Globalization.CultureInfo.InvariantCulture) + 5000},"
        );

        var result = scratch.Import(Depot.PlainOrders(22), Depot.PlainReadings(22));
        var series = StudyFile.Load(scratch["study"]).Series[0];
        Assert.Equal((6, 40), (series.Fleet.Required, series.Fleet.DowntimeCostPerHour));
        Assert.Equal(
            (12_000, "Medium", 60, 500),
            (series.Cycle.Levels[0].Max, series.Cycle.Levels[1].Name, series.Cycle.Levels[2].Hours, series.Cycle.Step)
        );
        Assert.Equal(7777 + (10 * 40), series.Cycle.Components.Single(part => part.Name == "Battery").FailureCost);
        Assert.True(series.Cycle.Components.First(part => part.Name == "Doors").Critical);
        Assert.Equal("Medium", result.Each<string>("levels", "name")[1]);
        Assert.Contains("# our own note", scratch.Read("study.yaml"), StringComparison.Ordinal);
        Assert.Contains("start: 2026-01-01", scratch.Read("study.yaml"), StringComparison.Ordinal);
        Assert.Equal(Depot.Since(quiet, 2) + 5000, PlainTableNumber(scratch.Rows("roster.csv", "vehicle")[quiet]["C exam"]), 3.0);
        scratch.Run("check @study").Answered();
    }

    [Fact]
    public void Rules_and_labels_overtyped_in_a_spreadsheet_are_kept()
    {
        using var scratch = new Scratch();
        var first = scratch.Import(Depot.PlainOrders(0, 20), Depot.PlainReadings(0, 20));
        scratch.Edit("rules.csv", "w pump,,,Water pump", "w pump,,,Seals");
        scratch.Edit("components.csv", "Battery,,5000,10,,,", "Battery,,5000,10,,yes,9000");
        File.AppendAllText(scratch["study/rules.csv"], "Battery,,,Electrics\n");
        var door = scratch.Rows("labels.csv", "file").First(row => row["component"] == "Doors");
        var line = scratch.Read("labels.csv").Split('\n').Single(text => text.Contains($",{door["order"]},", StringComparison.Ordinal));
        scratch.Edit("labels.csv", line, line.Replace("failure,,Doors", "failure,,Steps", StringComparison.Ordinal));
        var second = scratch.Json("import --out @study");
        Assert.Equal(
            (first.Failures("Battery"), first.Failures("Doors") - 1, 1),
            (second.Failures("Electrics"), second.Failures("Doors"), second.Failures("Steps"))
        );

        var third = scratch.Import(Depot.PlainOrders(), Depot.PlainReadings());
        Assert.Equal(Depot.Orders.Count(order => Wording.English(order) == "w/pump seal"), third.Failures("Seals"));
        Assert.Equal((0, 1), (third.Failures("Battery"), third.Failures("Steps")));
        Assert.Contains("Electrics,,5000,10,,yes,9000", scratch.Read("components.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_priced_task_leaves_the_visit_s_cost()
    {
        using var scratch = new Scratch();
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings());
        scratch.Edit("components.csv", "Battery,,5000,10,,", "Battery,B exam,5000,10,300,");
        scratch.Json("import --out @study");
        Assert.Equal([800, 3_700, 29_700], StudyFile.Load(scratch["study"]).Series[0].Cycle.Levels.Select(level => level.VisitCost));
    }

    [Fact]
    public void An_import_that_is_cut_short_counts_for_nothing_before_its_commit_and_for_all_after_it()
    {
        using Scratch scratch = new(),
            finished = new();
        foreach (var folder in (Scratch[])[scratch, finished])
        {
            folder.Import(Depot.PlainOrders(0, 20), Depot.PlainReadings(0, 20));
        }

        finished.Import(Depot.PlainOrders(18), Depot.PlainReadings(18));
        var before = scratch.Snapshot();
        Directory.CreateDirectory(scratch["study/.import-draft"]);
        scratch.Write("study/.import-draft/study.yaml", "half a fi");
        scratch.Json("import --out @study");
        Assert.Equal(before, scratch.Snapshot());

        // The draft was committed, and only the study was moved into place.
        Directory.Move(finished["study"], scratch["study/" + StudyFile.PendingImport]);
        File.Move(scratch[$"study/{StudyFile.PendingImport}/study.yaml"], scratch["study/study.yaml"], overwrite: true);
        scratch.Run("check @study").Refused(2, "interrupted");
        Assert.Equal(Depot.Orders.Count(order => order.Level == 0), scratch.Json("import --out @study").Each<int>("levels", "visits")[0]);
        scratch.Run("check @study").Answered();
    }

    [Fact]
    public void Nothing_of_the_user_s_is_replaced_and_a_bad_export_changes_nothing()
    {
        using var scratch = new Scratch();
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings());
        var before = scratch.Snapshot();
        scratch.Write("odd.csv", "a,b\n1,2\n");
        scratch.Run("import @odd.csv --out @study").Refused(2, "odd.csv");
        scratch.Run("import @study/labels.csv --out @study").Refused(2, "no export");
        Assert.Equal(before, scratch.Snapshot());
        scratch.Run("init @typed").Answered();
        scratch.Run("import @orders.csv --out @typed").Refused(2, "not made by import");
        scratch.Write("roster.csv", "mine");
        scratch.Run("import @orders.csv --out @.").Refused(2, "roster.csv", "not replaced");
    }

    private static double PlainTableNumber(string cell) => Files.Imports.PlainTable.Number(cell)!.Value;
}
