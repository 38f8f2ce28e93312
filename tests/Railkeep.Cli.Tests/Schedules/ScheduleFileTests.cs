using System.Text;
using Ical.Net;
using Railkeep.Files.Schedules;
using Railkeep.Messages;
using Railkeep.Scheduling;
using Railkeep.Scheduling.Search;

namespace Railkeep.Cli.Tests.Schedules;

/// <summary>A schedule on its way through calendars, spreadsheets and machines that are not ours.</summary>
public sealed class ScheduleFileTests : IDisposable
{
    private const string Study = """
        railkeep: 1
        unit: km
        fleet: { vehicles: 2, required: 1, usage_per_day: 500, downtime_cost_per_hour: 10 }
        components: parts.csv
        levels: [{ name: TO-3, min: 5000, max: 20000, current: 10000, visit_cost: 100, hours: 12 }]
        shops: [{ name: shop, current_bays: 2, bay_cost_per_hour: 1 }]
        schedule: { roster: roster.csv, start: 2027-01-04, days: 60 }
        """;

    private readonly Scratch scratch = new();

    public ScheduleFileTests()
    {
        scratch.Write("study.yaml", Study);
        scratch.Write("roster.csv", "vehicle,TO-3\n0101,8000\n0102,4000\n");
        scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost,level\nPump,50000,20000,10,500,TO-3\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_schedule_that_lost_its_leading_zeros_in_a_spreadsheet_still_names_the_same_vehicles()
    {
        var visits = scratch.Json("schedule @study.yaml --out @old")["visits"]!.AsArray().Count;
        scratch.Write("saved.csv", File.ReadAllText(scratch["old/schedule.csv"]).Replace("\"010", "\"10", StringComparison.Ordinal));
        Assert.Equal(visits, (int)scratch.Json("schedule @study.yaml --out @new --previous @saved.csv")["changes"]!["kept"]!);

        scratch.Write("roster.csv", "vehicle,TO-3\n0101,8000\n101,4000\n");
        scratch.Run("schedule @study.yaml --out @new").Refused(2, "already on line 2");
    }

    [Theory]
    [InlineData("\"C:\\Users\\depot\\parts.csv\"")]
    [InlineData("\"data\\new.csv\"")]
    public void A_Windows_path_gets_advice(string path)
    {
        scratch.Write("study.yaml", Study.Replace("parts.csv", path, StringComparison.Ordinal));
        scratch.Run("schedule @study.yaml --out @new").Refused(2, "backslash");
    }

    [Fact]
    public void An_option_is_never_taken_for_a_file_name() => scratch.Run("schedule @study.yaml --out --json").Refused(2, "--out needs a value");

    [Fact]
    public void A_calendar_made_later_is_a_newer_revision_even_if_it_starts_sooner()
    {
        var first = Calendar.Load(Write(new DateOnly(2027, 3, 1), withVisit: true, second: 0))!.Events.Single();
        var again = Calendar.Load(Write(new DateOnly(2027, 1, 1), withVisit: true, second: 1))!.Events.Single();
        Assert.Equal(first.Uid, again.Uid);
        Assert.True(again.Sequence > first.Sequence && again.DtStamp!.AsUtc > first.DtStamp!.AsUtc);
    }

    [Fact]
    public void An_empty_calendar_has_a_whole_component() =>
        Assert.Contains(
            "BEGIN:VTIMEZONE TZID:UTC BEGIN:STANDARD DTSTART:19700101T000000 TZOFFSETFROM:+0000 TZOFFSETTO:+0000 END:STANDARD END:VTIMEZONE",
            Write(new DateOnly(2027, 1, 1), withVisit: false, second: 0).ReplaceLineEndings(" "),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_solver_that_cannot_be_loaded_is_named_and_other_faults_are_not_hidden()
    {
        var solver = new NativeSolver();
        Assert.Throws<InvalidOperationException>(() => solver.Try<string>(() => throw new InvalidOperationException()));
        Assert.Empty(solver.Warnings);
        Assert.Null(solver.Try<string>(() => throw new TypeInitializationException("Solver", new DllNotFoundException())));
        Assert.Contains("OR-Tools", Assert.Single(solver.Warnings).ToString(), StringComparison.Ordinal);
    }

    private static string Write(DateOnly start, bool withVisit, int second)
    {
        var (day, figures) = (start.ToDateTime(TimeOnly.MinValue), new ScheduleFigures(0, 0, 0, null, 0));
        var schedule = new Schedule(start, 10, withVisit ? [new Visit("v1", "A", "TO-3", null, null, day, day.AddHours(8))] : [], [], [], figures)
        {
            WhenDue = figures,
            Quality = new ScheduleQuality(0, 0, 0, StoppedByClock: false),
        };
        return Encoding.UTF8.GetString(VisitCalendar.Write(schedule, Language.English, new StoppedClock(second)));
    }

    private sealed class StoppedClock(int second) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2026, 12, 1, 8, 0, second, TimeSpan.Zero);
    }
}
