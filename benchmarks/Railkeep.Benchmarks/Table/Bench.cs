using System.ComponentModel;
using System.Diagnostics;
using Railkeep.Messages;

namespace Railkeep.Benchmarks.Table;

internal sealed record Run(double Seconds, double Megabytes, string Output)
{
    public override string ToString() => $"{Bench.Time(Seconds)}, {Megabytes:F0} MB";
}

/// <summary>Times work in this process and in others. Every figure is a median.</summary>
internal sealed class Bench(string tool, string project, string folder)
{
    private bool keepsCache;

    public string Project => project;

    public Inputs Inputs { get; } = new(folder);

    public static string Time(double seconds) =>
        seconds < 1 ? Language.English.Write(1000 * seconds, "2") + " ms" : Language.English.Write(seconds, "2") + " s";

    public static void Row(params string[] cells) => Console.WriteLine("| " + string.Join(" | ", cells) + " |");

    public static void Header(params string[] cells)
    {
        Row(cells);
        Console.WriteLine("|" + string.Concat(cells.Select(_ => "---|")));
    }

    /// <summary>After a second and a half of the same work, by when the runtime has optimised it.</summary>
    public static double Seconds(Func<double> work, int times = 7)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 1.5;)
        {
            work();
        }

        return Enumerable
            .Range(0, times)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                work();
                return clock.Elapsed.TotalSeconds;
            })
            .Order()
            .ElementAt(times / 2);
    }

    /// <summary>The same after another command, or itself, has filled the cache.</summary>
    public Run After(string first, string command, int times = 5)
    {
        Tool(first, 1);
        keepsCache = true;
        var run = Tool(command, times);
        keepsCache = false;
        return run;
    }

    /// <summary>The tool as a whole process, with no result in its cache; the command is split at spaces.</summary>
    public Run Tool(string command, int times = 3) =>
        Process(tool, command.Split(' '), times) ?? throw new InvalidOperationException("Failed: railkeep " + command);

    /// <summary>Null where the program is missing or fails.</summary>
    public Run? Process(string program, string[] arguments, int times)
    {
        var runs = Enumerable
            .Range(0, times)
            .Select(_ => Once(program, arguments))
            .TakeWhile(run => run is not null)
            .OrderBy(run => run!.Seconds)
            .ToList();
        return runs.Count == times ? runs[times / 2] : null;
    }

    private Run? Once(string program, string[] arguments)
    {
        var cache = Path.Combine(folder, "cache");
        if (!keepsCache && Directory.Exists(cache))
        {
            // The start-up profiles in its subfolder stay, as they do for anyone who has run the command before.
            Array.ForEach(Directory.GetFiles(cache), File.Delete);
        }

        var clock = Stopwatch.StartNew();
        using var process = new Process
        {
            StartInfo = new(program, arguments)
            {
                WorkingDirectory = folder,
                Environment = { ["RAILKEEP_CACHE"] = cache },
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            return null;
        }

        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        Console.Error.Write(process.ExitCode == 0 ? "" : errors.Result);
        return process.ExitCode == 0 ? new Run(seconds, peak / 1e6, output.Result) : null;
    }

    // The system forgets a process's peak when it ends, so it is read as the process runs.
    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
