using System.Diagnostics;
using Railkeep.Messages;

namespace Railkeep.Cli;

/// <summary>Progress on standard error. It appears only once work has taken a second: in place on a terminal, and as a line every few seconds in a log.</summary>
internal sealed class ProgressLine(TextWriter errors, bool inPlace, Language language)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private double due = inPlace ? 1 : 3;
    private int shown;

    public IProgress<double> For(Message work) => new Gauge(this, work);

    public void Clear()
    {
        if (shown > 0)
        {
            errors.Write("\r" + new string(' ', shown) + "\r");
            shown = 0;
        }
    }

    private void Show(Message work, double done)
    {
        lock (gate)
        {
            if (clock.Elapsed.TotalSeconds >= due)
            {
                due = clock.Elapsed.TotalSeconds + (inPlace ? 0.1 : 5);
                var line = Reports.TerminalText.Harmless(language.Say($"{work}: {Math.Floor(100 * done)}%"));
                errors.Write(inPlace ? "\r" + line.PadRight(shown) : line + "\n");
                shown = inPlace ? Math.Max(shown, line.Length) : 0;
            }
        }
    }

    private sealed class Gauge(ProgressLine line, Message work) : IProgress<double>
    {
        public void Report(double value) => line.Show(work, value);
    }
}
