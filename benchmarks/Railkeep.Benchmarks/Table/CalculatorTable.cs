namespace Railkeep.Benchmarks.Table;

/// <summary>Each calculator as a whole process, where start-up is most of the time.</summary>
internal static class CalculatorTable
{
    public static void Print(Bench bench)
    {
        const string law = "--life weibull:shape=3,scale=20";
        (string Name, string Options)[] calculators =
        [
            ("interval age", $"{law} --planned-cost 1 --failure-cost 5"),
            ("interval defects", "--defect-rate 0.00005 --delay weibull:shape=2,scale=40000 --inspection-cost 600 --defect-cost 250 --failure-cost 6000"),
            ("overhaul", $"{law} --replacement-cost 100 --overhaul-cost 25 --failure-cost 8 --retained 0.4"),
            ("inspect", $"{law} --inspection-cost 1 --undetected-cost 30"),
            ("extend", "--ageing linear --growth 0.01 --horizon 240 --outage 0.05 --floor 0.935 --service 6:0.3 --service 12:0.6 --service 36:0.9"),
            ("depot", "--arrival-rate 0.2 --hours 12 --phases 2 --bays 3 --waiting-places 5"),
            ("spares", $"{bench.Inputs.Spares(4)} --json"),
            ("fleet", $"{bench.Inputs.States(6)} --vehicles 100 --bays light=5 --until 2000"),
        ];
        Bench.Header("calculator, whole process", "measured", "target");
        foreach (var (name, options) in calculators)
        {
            Bench.Row($"`{name}`", bench.Tool($"{name} {options}", 21).ToString(), "150 ms");
        }
    }
}
