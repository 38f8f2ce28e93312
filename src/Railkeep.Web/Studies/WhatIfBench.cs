using System.Globalization;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Studies;
using Railkeep.Files.Text;
using Railkeep.Planning;
using Railkeep.Web.State;

namespace Railkeep.Web.Studies;

/// <summary>A number that the user turns, with the optimum's value and the range of its slider.</summary>
internal sealed record Dial(Message Label, double Best, double Least, double Most, double Step, Bound Bound)
{
    public string Text { get; set; } = Best.ToString("0.####", CultureInfo.InvariantCulture);

    public Message? Problem { get; private set; }

    /// <summary>The last sound value.</summary>
    public double Value { get; private set; } = Best;

    public void Turn(string text)
    {
        (Text, Problem) = (text, null);
        try
        {
            Value = NumberText.Typed(text.Trim(), Bound);
        }
        catch (InputException fault)
        {
            Problem = fault.Problem;
        }
    }
}

internal sealed record Pin(string Name, Arrangement Arrangement, IReadOnlyList<Message> Warnings);

/// <summary>A study held ready for quick changes, with its optimum to measure them by and the scenarios pinned so far.</summary>
internal sealed class WhatIfBench(string file, StudyFolder folder, Workspace workspace, Action show) : IDisposable
{
    public const int MostPins = 6;

    private CancellationTokenSource stop = new();
    private FileStamps? inputs;
    private WhatIf? model;

    public Study? Study { get; private set; }

    public Plan? Plan { get; private set; }

    /// <summary>By series and level.</summary>
    public IReadOnlyList<IReadOnlyList<Dial>> Intervals { get; private set; } = [];

    public IReadOnlyList<Dial> Bays { get; private set; } = [];

    public Dial Traffic { get; private set; } = null!;

    public bool ChoosesIntervals { get; set; }

    public bool ChoosesBays { get; set; }

    public bool IsBusy { get; private set; }

    public bool IsStale => inputs?.HaveChanged == true;

    /// <summary>Null where the last change has no answer.</summary>
    public Arrangement? Tried { get; private set; }

    public IReadOnlyList<Message> Warnings { get; private set; } = [];

    public Message? Failure { get; private set; }

    /// <summary>They hold for every tab, for as long as the study's files stay as they are.</summary>
    public IReadOnlyList<Pin> Pins
    {
        get => workspace.Results.GetValueOrDefault((file, "what-if")) is Pinned kept && !kept.Inputs.HaveChanged && !IsStale ? kept.Pins : [];
        set => workspace.Results[(file, "what-if")] = new Pinned(inputs!, value);
    }

    /// <summary>Reads the study and finds its optimum, unless that is done and the files are as they were.</summary>
    public async Task Prepare()
    {
        if (IsBusy || (Plan is not null && !IsStale))
        {
            return;
        }

        (Plan, inputs) = (null, null);
        var reader = folder.Reader();
        await Work(
            token =>
            {
                var study = StudyFile.Read(reader, file).Study;
                return study.Series.Count == 0
                    ? throw new InputException($"The study has no fleet to follow. Give it a fleet, components and levels.")
                    : (Study: study, Plan: Planner.Optimize(study, token), Model: new WhatIf(study, token));
            },
            ready =>
            {
                (Study, Plan, model, inputs) = (ready.Study, ready.Plan, ready.Model, new FileStamps(reader.FilesRead));
                Reset();
            }
        );
    }

    public void Reset()
    {
        Dispose();
        var (study, best) = (Study!, Plan!.Proposed!);
        var units = new Reports.Documents.Units(study.Unit, study.Currency);
        Intervals = [.. study.Series.Zip(best.Series, (series, plan) => series
                    .Cycle.Levels.Zip(plan.Cycle.Levels, (level, chosen) =>
                    {
                        var label = units.InUsage($"{level.Name} interval");
                        var step = Math.Pow(10, Math.Floor(Math.Log10(chosen.Interval / 20)));
                        var (least, most) = (
                            Math.Ceiling(chosen.Interval / 3 / step) * step,
                            Math.Ceiling(Math.Max(2 * chosen.Interval, level.Current ?? 0) / step) * step
                        );
                        return new Dial(
                            study.Series.Count > 1 ? $"{series.Name}: {label}" : label,
                            chosen.Interval,
                            least,
                            most,
                            step,
                            Bound.Positive
                        );
                    })
                    .ToList())];
        Bays = [.. best.Shops.Select(shop => new Dial($"Bays in {shop.Name}", shop.Bays, 0, (2 * shop.Bays) + 2, 1, Shop.BayCounts))];
        Traffic = new Dial($"Traffic, % of today's", 100, 30, 150, 1, Bound.Between(1, 1000));
        (Tried, Warnings, Failure, IsBusy, ChoosesIntervals, ChoosesBays) = (best, [], null, false, false, false);
    }

    public Task Try()
    {
        if (
            Intervals
                .SelectMany(dials => dials)
                .Where(_ => !ChoosesIntervals)
                .Concat(ChoosesBays ? [] : Bays)
                .Append(Traffic)
                .Any(dial => dial.Problem is not null)
        )
        {
            Dispose();
            (Tried, Failure, IsBusy) = (null, $"Correct the marked value, and try again.", false);
            return Task.CompletedTask;
        }

        var intervals = ChoosesIntervals ? null : Intervals.Select(dials => dials.Select(dial => dial.Value).ToArray()).ToList();
        var (bays, traffic) = (ChoosesBays ? null : Bays.Select(dial => (int)dial.Value).ToList(), Traffic.Value / 100);
        return Work(
            token => model!.Try(intervals, bays, traffic, token),
            answer =>
            {
                (Tried, Warnings) = answer;
                var chosen = Tried
                    .Series.SelectMany(series => series.Cycle.Levels, (_, level) => level.Interval)
                    .Zip(Intervals.SelectMany(dials => dials))
                    .Where(_ => ChoosesIntervals);
                foreach (var (value, dial) in chosen.Concat(Tried.Shops.Select(shop => (double)shop.Bays).Zip(Bays).Where(_ => ChoosesBays)))
                {
                    dial.Turn(value.ToString("0.####", CultureInfo.InvariantCulture));
                }
            }
        );
    }

    /// <summary>Stops the work in hand.</summary>
    public void Dispose() => stop.Cancel();

    // A slider sends changes faster than they are answered, so each one stops the one before.
    private async Task Work<T>(Func<CancellationToken, T> work, Action<T> take)
    {
        Dispose();
        var own = stop = new CancellationTokenSource();
        IsBusy = true;
        try
        {
            var result = await Task.Run(() => work(own.Token), own.Token).WaitAsync(own.Token);
            if (!own.IsCancellationRequested)
            {
                Failure = null;
                take(result);
            }
        }
        catch (Exception caught)
        {
            if (!own.IsCancellationRequested || Plan is null)
            {
                (Tried, Failure) = (null, Refusal.Explain(caught).Words);
            }
        }

        IsBusy &= own != stop;
        show();
    }

    private sealed record Pinned(FileStamps Inputs, IReadOnlyList<Pin> Pins);
}
