namespace Railkeep.Benchmarks.Table;

/// <summary>Each command as a whole process, at a usual size and at ten times that.</summary>
internal static class ScalingTable
{
    // The words that tell two rows of one command apart.
    private static readonly string[] Variants = ["age", "defects", "--covariate", "--frailty", "--central"];

    public static void Print(Bench bench)
    {
        var make = bench.Inputs;
        var types = Path.Combine(bench.Project, "examples", "catenary", "types.csv");
        const string law = "--life weibull:shape=3,scale=20";
        (string Size, int Usual, Func<int, string> Command)[] commands =
        [
            ("components", 60, n => $"cycle {make.Components(n)} --levels {make.Levels(n)} --step 500"),
            ("components", 60, n => $"check {make.Study(100, n)}"),
            ("components", 60, n => $"plan {make.Study(100, n)}"),
            ("vehicles", 100, n => $"plan {make.Study(n, 60)}"),
            ("vehicles", 100, n => $"simulate {make.Study(n, 60)} --replications 8"),
            ("years", 10, n => $"simulate {make.Study(100, 60)} --replications 8 --years {n}"),
            (
                "vehicles",
                100,
                n => $"schedule {make.Study(n, 60, $"schedule: {{ cycle: current, roster: {make.Roster(n)}, start: 2027-01-04, days: 90 }}")}"
            ),
            ("orders", 25_000, n => $"import {ImportTable.Exports(make, n)} --out depot{n} --downtime-cost 60"),
            // These three read the folders that the row above leaves.
            ("orders", 25_000, n => $"status depot{n}/study.yaml"),
            ("orders", 25_000, n => $"programme depot{n}/study.yaml --cycle current"),
            ("orders on record", 25_000, n => $"plan depot{n}/study.yaml"),
            ("components", 60, n => $"cards {make.Study(100, n)}"),
            ("rows", 10_000, n => $"fit {make.Lifetimes(n)}"),
            ("rows", 10_000, n => $"fit {make.Covariates(n)} --covariate supplier --covariate load"),
            ("units", 100, n => $"trend {make.Repairs(n)} --model kijima2"),
            ("units", 100, n => $"trend {make.Repairs(n)} --frailty"),
            ("units", 200, n => $"wear {make.Wear(n)} --limit 25"),
            ("rows", 50_000, n => $"history {make.History(n / 500, 60, n)} --law weibull --repair renew"),
            ("assets", 200, n => $"interval age --table {make.Assets(n)}"),
            ("vehicles on record", 100, n => $"interval defects --log {make.Defects(n)} --inspection-cost 1 --defect-cost 5 --failure-cost 50"),
            ("overhauls", 5, n => $"overhaul {law} --replacement-cost 100 --overhaul-cost 25 --failure-cost 8 --retained 0.4 --overhauls {n}"),
            ("times the cost of an inspection for a year undetected", 30, n => $"inspect {law} --inspection-cost 1 --undetected-cost {n}"),
            (
                "periods",
                240,
                n =>
                    $"extend --ageing linear --growth {2.4 / n} --horizon {n} --outage 0.05 --floor 0.935 --service 6:0.3 --service 12:0.6 --service 36:0.9"
            ),
            ("assets", 1_000, n => $"forecast {make.Register(n)} --types {types} --as-of 2027-01-01 --budget {60_000L * n}"),
            ("bays", 6, n => $"depot --arrival-rate {0.08 * n} --hours 10 --phases 2 --bays {n}"),
            ("visits", 2_000, n => $"depot --log {make.DepotLog(n)} --bays 4"),
            ("parts", 50, n => $"spares {make.Spares(n)}"),
            ("depots of 20 parts", 8, n => $"spares {make.Pools(20, n)} --central"),
            ("states", 6, n => $"fleet {make.States(n)} --vehicles 100 --bays light=5 --until 2000"),
        ];
        Bench.Header("command", "usual size", "usual", "ten times");
        foreach (var (size, usual, command) in commands)
        {
            var (small, large) = (command(usual), command(10 * usual));
            Bench.Row(
                $"`{string.Join(' ', small.Split(' ').Where((word, i) => i == 0 || Variants.Contains(word)).Distinct())}`",
                $"{usual:N0} {size}",
                bench.Tool(small + " --json", 1).ToString(),
                bench.Tool(large + " --json", 1).ToString()
            );
        }
    }
}
