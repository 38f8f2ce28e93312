using System.Text;
using Railkeep.Files;
using Railkeep.Files.Records;
using Railkeep.Files.Studies;
using Railkeep.Files.Tables;
using Railkeep.Planning;
using Railkeep.Status;

namespace Railkeep.Cli.Tests.Status;

public sealed class CauseTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Study study;

    public CauseTests()
    {
        scratch.Write("study.yaml", CausedFleet.Study);
        scratch.Write("parts.csv", CausedFleet.Parts);
        scratch.Write("log.csv", new CausedFleet(0) { Vehicles = 2 }.Log());
        var folder = new InputFolder();
        (study, _) = StudyFile.ReadAsWritten(folder, StudyFile.Open(folder, scratch["study.yaml"]));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void At_most_one_fleet_in_twenty_that_has_no_cause_shows_one()
    {
        // Where vehicles differ, one that is named is no mistake; a depot or a supplier is.
        var fleets = Enumerable
            .Range(0, 81)
            .Select(seed => new CausedFleet(seed)
            {
                Vehicles = 21,
                HasTraps = seed % 3 > 0,
                Scatter = seed % 3 == 2 ? 0.6 : 0,
            });
        Assert.InRange(fleets.Count(fleet => Causes(fleet).Any(cause => fleet.Scatter == 0 || cause.Kind != CauseKind.Vehicle)), 0, 4);
    }

    [Fact]
    public void A_depot_is_found_once_with_its_cost_and_the_route_that_goes_with_it()
    {
        var fleet = new CausedFleet(1) { Vehicles = 90, Effect = at => at.Component == "Door" && CausedFleet.Depot(at.Vehicle) == "South" ? 2 : 1 };
        var cause = Assert.Single(Causes(fleet));
        Assert.Equal(["Depot South", "Route Coast"], cause.GoesWith.Append(cause.Group).Select(group => $"{group.Column} {group.Value}").Order());
        Assert.InRange(2, cause.Ratio.Low, cause.Ratio.High);

        // 30 vehicles run 146,000 km a year, with one more failure in 80,000 km.
        Assert.InRange(cause.AnnualCost!.Value / (30 * 146_000 / 80_000.0 * CausedFleet.FailureCost), 0.75, 1.25);
    }

    [Theory]
    [InlineData("supplier", false, "Pump LastWork Supplier B")]
    [InlineData("season", true, "Door Season  June to August")]
    [InlineData("vehicle", true, "Door Vehicle  V7")]
    public void A_known_effect_is_found_in_most_fleets(string effect, bool traps, string found)
    {
        var fleets = Enumerable.Range(0, 10).Select(seed => new CausedFleet(seed) { HasTraps = traps, Effect = Effect(effect) });
        Assert.InRange(fleets.Count(fleet => Causes(fleet).Select(Name).SequenceEqual([found])), 6, 10);
    }

    [Fact]
    public void Age_is_found_once_although_the_year_of_building_repeats_it()
    {
        var cause = Assert.Single(Causes(new(3) { Vehicles = 60, Effect = Effect("age") }));
        Assert.Equal([null, "Built"], cause.GoesWith.Append(cause.Group).Select(group => group.Column).Order());
    }

    [Fact]
    public void An_export_s_columns_reach_the_status()
    {
        // The depot is only in the list of vehicles, and the position would be misread if the history took it for its own.
        var rows = new CausedFleet(4) { Effect = Effect("depot") }
            .Log()
            .Split('\n')[1..^1]
            .Select(line => line.Split(','))
            .ToList();
        string Table(string header, IEnumerable<string> lines) => string.Join('\n', lines.Prepend(header));
        scratch.Write(
            "orders.csv",
            Table(
                "Vehicle,Start date,Work type,Component,Position,Mechanic",
                rows.Where(row => row[3] != "reading")
                    .Select(
                        (row, i) =>
                            $"{row[0]},{row[1]},{(row[3] == "failure" ? "Breakdown" : row[4] + " exam")},{row[5]},{(i % 2 == 0 ? "left" : "right")},{row[10]}"
                    )
            )
        );
        scratch.Write(
            "km.csv",
            Table("Vehicle,Date,Odometer (km)", rows.Where(row => row[3] == "reading").Select(row => $"{row[0]},{row[1]},{row[2]}"))
        );
        scratch.Write(
            "fleet.csv",
            Table(
                "Vehicle,Series,Home depot",
                rows.Select(row => $"{row[0]},V,{row[6].Replace("South", "<South>", StringComparison.Ordinal)}").Distinct()
            )
        );
        scratch.Run("import @orders.csv @km.csv @fleet.csv --out @out --downtime-cost 10").Answered();

        var status = scratch.Json("status @out --html @status.html");
        var cause = Assert.Single(status["causes"]!.AsArray())!;
        Assert.Equal(("column", "Home depot", "<South>"), ((string?)cause["kind"], (string?)cause["column"], (string?)cause["value"]));
        Assert.Equal(["Home depot", "Mechanic", "Position"], status["causeSearch"]!["columns"]!.AsArray().Select(column => (string?)column).Order());
        Assert.DoesNotContain("not read", status["warnings"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.Contains("associations", File.ReadAllText(scratch["status.html"]), StringComparison.Ordinal);
        Assert.DoesNotContain("<South>", File.ReadAllText(scratch["status.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Series_are_held_against_each_other_and_a_depot_only_within_them()
    {
        // The second series stands at the South depot alone, and its doors fail three times as often.
        var lines = new CausedFleet(5) { Vehicles = 60, Effect = at => at.Component == "Door" && at.Vehicle % 6 == 1 ? 3 : 1 }
            .Log()
            .Split('\n');
        string Log(bool second) =>
            string.Join('\n', lines[1..^1].Where(line => int.Parse(line[1..line.IndexOf(',')], null) % 6 == 1 == second).Prepend(lines[0]));
        var both = study with { Series = [Series(Log(false)) with { Name = "Old" }, Series(Log(true)) with { Name = "New" }] };
        var cause = Assert.Single(CauseSearch.Of(SeriesTrack.Of(both, CausedFleet.End))!.Found);
        Assert.Equal("Door Series  New", Name(cause));
        Assert.InRange(3, cause.Ratio.Low, cause.Ratio.High);
    }

    private static string Name(Cause cause) => $"{cause.Component} {cause.Kind} {cause.Column} {cause.Value}";

    private static Func<CausedFleet.Moment, double> Effect(string name) =>
        name switch
        {
            "depot" => at => at.Component == "Door" && CausedFleet.Depot(at.Vehicle) == "South" ? 2 : 1,
            "supplier" => at => at is { Component: "Pump", Supplier: "B" } ? 5 : 1,
            "season" => at => at is { Component: "Door", Month: >= 6 and <= 8 } ? 2 : 1,
            "age" => at => at is { Component: "Door", Odometer: > 1_300_000 } ? 2 : 1,
            _ => at => at is { Component: "Door", Vehicle: 7 } ? 4 : 1,
        };

    private VehicleSeries Series(string text)
    {
        var source = new TableSource("log.csv") { Content = Encoding.UTF8.GetBytes(text), InStudy = true };
        var log = LogTables.Read(new InputFolder(), new LogSource(source) { Levels = ["Light", "Heavy"] });
        return study.Series[0] with { History = study.Series[0].History! with { Log = log } };
    }

    private IReadOnlyList<Cause> Causes(CausedFleet fleet) =>
        CauseSearch.Of(SeriesTrack.Of(study with { Series = [Series(fleet.Log())] }, CausedFleet.End))!.Found;
}
