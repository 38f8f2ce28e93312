namespace Railkeep.Cli.Tests.Schedules;

public class ShortageTests
{
    [Fact]
    public void A_heavy_repair_is_not_booked_just_before_the_one_that_covers_it()
    {
        using var scratch = new Scratch();
        scratch.Run("init @d").Answered();
        var study = File.ReadAllText(scratch["d/study.yaml"])
            .Replace("hours_per_day: 16, start_hour: 6", "hours_per_day: 12, days_per_week: 5, start_hour: 20", StringComparison.Ordinal)
            .Replace("bay_cost_per_hour: 2200", "bay_cost_per_hour: 2200, current_shift: two shifts", StringComparison.Ordinal);
        scratch.Write("d/study.yaml", study);
        var visits = scratch.Json("schedule @d --out @out --time-limit 2")["visits"]!.AsArray();
        var heavy = visits.Where(visit => (string)visit!["shop"]! == "heavy").Select(visit => (string)visit!["vehicle"]!).ToList();
        Assert.NotEmpty(heavy);
        Assert.Equal(heavy.Distinct(), heavy);
    }
}
