using Railkeep.Files.Studies;
using Railkeep.Planning;

namespace Railkeep.Benchmarks.Table;

/// <summary>The work that has a target of its own and no peer.</summary>
internal static class WorkTable
{
    public static void Print(Bench bench)
    {
        var example = Path.Combine(bench.Project, "examples", "2te116", "study.yaml");
        var (plans, policies) = (new PlanBenchmarks(), new PolicyBenchmarks());
        policies.Draw();
        var whatIf = new WhatIf(StudyFile.Load(example));
        void Whole(string work, string command, string target, int times) =>
            Bench.Row(work + ", whole process", bench.Tool(command, times).ToString(), target);
        void Inside(string work, Func<double> run, string target) => Bench.Row(work, Bench.Time(Bench.Seconds(run, 3)), target);

        Bench.Header("work", "measured", "target");
        var network = bench.Inputs.SparesAtDepots(1_000, 30);
        Whole("`spares --central`, 1,000 parts over 30 depots", $"spares {network} --central", "2 s", 5);
        Whole("the same under one budget", $"spares {network} --central --budget 1e10", "2 s", 5);
        Whole("`plan --quick` on the 2TE116 example", $"plan {example} --quick", "2 s", 5);
        Whole("`plan` with uncertainty, scenarios and simulation", $"plan {example}", "2 s", 9);
        var recorded = bench.Inputs.Study(100, 60, $"history: {{ table: {bench.Inputs.History(100, 60, 30_000)} }}", renewed: true);
        Whole("`plan` of 60 components from a 30,000-row history, with its checks", $"plan {recorded}", "5 s", 5);
        Whole("`fit` of all six laws to a million-row CSV", $"fit {bench.Inputs.Lifetimes(1_000_000)}", "1 s, 300 MB", 5);
        Whole("`schedule` of the example's 96 vehicles for 90 days", $"schedule {example}", "20 s", 3);
        Inside(
            "a what-if on that example",
            () =>
                whatIf
                    .Try(
                        [
                            [11_000, 55_000, 220_000, 440_000],
                        ],
                        null,
                        1,
                        default
                    )
                    .Arrangement.AnnualCost.Total,
            "200 ms"
        );
        Inside("the cycle of 1,000 components over six levels", plans.CycleOfAThousandComponentsOverSixLevels, "1 s");
        Inside("the best age of 1,000 Weibull assets", policies.BestAgeOf1000WeibullAssets, "40 ms");
        Inside("the queue M/E3/24/30", new QueueBenchmarks().ThreePhases, "1 s");
        Inside("30 years of 1,000 vehicles with 60 components, one thread", plans.ThirtyYearsOfAThousandVehiclesOnOneThread, "10 s");

        var (year, clock) = (new ScheduleBenchmarks(), System.Diagnostics.Stopwatch.StartNew());
        year.ThousandVehiclesForAYear();
        var gain = $"{year.Last!.Figures.Late} late visits, against {year.Last.WhenDue.Late:N0} when each comes when due";
        Bench.Row("the schedule of 1,000 vehicles for a year", $"{Bench.Time(clock.Elapsed.TotalSeconds)}; {gain}", "1 minute");
    }
}
