using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Railkeep.Benchmarks.Table;

// scripts/benchmark asks for the tables; any other arguments are BenchmarkDotNet's, for work on one routine.
if (args is ["table", var tool, var project, var folder, .. var parts])
{
    var bench = new Bench(tool, project, folder);
    (string Name, Action<Bench> Print)[] tables =
    [
        ("peers", PeerTable.Print),
        ("calculators", CalculatorTable.Print),
        ("plans", WorkTable.Print),
        ("import", ImportTable.Print),
        ("scaling", ScalingTable.Print),
        ("gaps", GapTable.Print),
        ("national", ImportTable.PrintNational),
    ];
    foreach (var table in tables.Where(table => parts.Length == 0 || parts.Contains(table.Name)))
    {
        table.Print(bench);
        Console.WriteLine();
    }

    return;
}

// The work takes milliseconds to seconds, so a short run in this process measures it well enough.
var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
