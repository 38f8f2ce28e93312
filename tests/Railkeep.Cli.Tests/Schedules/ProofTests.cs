using Railkeep.Calendars;
using Railkeep.Scheduling;
using Railkeep.Scheduling.Search;

namespace Railkeep.Cli.Tests.Schedules;

public class ProofTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(4, 2)]
    public void From_a_poor_draft_the_bound_and_the_schedule_meet_at_the_best_of_all_schedules(int seed, int bays)
    {
        var random = new Random(seed);
        RosterVehicle Vehicle(int number)
        {
            var since = 10_000 - ((100 + (14 * random.NextDouble())) * 500 / 24);
            return new($"{number}", "A", 500, [since, since + (number == 0 ? 30_000 : 0)]);
        }

        var site = new Site(
            new ScheduleProblem(
                new DateOnly(2027, 1, 4),
                6,
                [new("A", 9, 5, [new("TO-3", 10_000, 4, "shop"), new("TR-1", 40_000, 7, "shop")])],
                [new("shop", bays, new Shift("two shifts", 18))],
                [.. Enumerable.Range(0, 2 + bays).Select(Vehicle)]
            )
            {
                Early = 0.04,
            }
        );
        var draft = FirstDrafts.WhenDue(site, Allowance(10));
        var bound = new Proof(draft, Allowance(60), new NativeSolver()) { Tolerance = 0 }.Run();
        var least = Least(site, site.Base.Copy(), 0, site.Vehicles[0].First, 0, draft.Cost + 0.01);
        Near.Equal(least, draft.Cost, 1e-4);
        Near.Equal(least, bound!.Value, 1e-4);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(11)]
    [InlineData(17)]
    [InlineData(18)]
    [InlineData(22)]
    [InlineData(28)]
    public void No_search_gets_below_a_bound_that_was_found_without_it(int seed)
    {
        var problem = SchedulerTests.RandomDepot(seed);
        problem = problem with { Days = 8, Roster = [.. problem.Roster.Take(4)] };
        problem = problem with
        {
            Previous = Scheduler.Solve(problem with { Holidays = [] }, 0, cancellation: TestContext.Current.CancellationToken).Visits,
        };
        var site = new Site(problem);
        OverdueRepairs.Book(site);
        var bound = new Proof(FirstDrafts.WhenDue(site, Allowance(10)), Allowance(60), new NativeSolver()).Run();
        var searched = FirstDrafts.ByVehicle(site, Allowance(10))!;
        new RollingSearch(searched, Allowance(0.05), new Random(1), new NativeSolver()).Run();
        Assert.InRange(bound!.Value, 0, searched.Cost + 1e-6);
    }

    private static Allowance Allowance(double seconds) => new(seconds, null, TestContext.Current.CancellationToken);

    // Every start that is on time, for each vehicle in turn. A late visit costs more than any of these schedules.
    private static double Least(Site site, Ledger ledger, int vehicle, Standing standing, double paid, double least)
    {
        var rules = site.Vehicles[vehicle];
        if (paid + rules.Closing(standing, null) is var closed && closed + ledger.Crowding < least)
        {
            least =
                vehicle + 1 == site.Vehicles.Length
                    ? closed + ledger.Crowding
                    : Least(site, ledger, vehicle + 1, site.Vehicles[vehicle + 1].First, closed, least);
        }

        for (var level = 0; level < rules.Levels.Length; level++)
        {
            for (var start = rules.Latest(standing, rules.Levels.Length - 1); start >= rules.Earliest(standing, level); start--)
            {
                if (
                    paid + rules.Cost(standing, level, start) is var cost
                    && cost + ledger.Crowding < least
                    && ledger.Fit(rules, level, start) is { } stay
                )
                {
                    ledger.Book(rules, stay, 1);
                    least = Least(site, ledger, vehicle, rules.After(standing, stay), cost, least);
                    ledger.Book(rules, stay, -1);
                }
            }
        }

        return least;
    }
}
