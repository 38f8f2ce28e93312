using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>Writes the safety rules, the cap on the step and the bound on shortage into a study, where the exact optimiser keeps to them.</summary>
internal sealed class Guardrails
{
    /// <summary>With no price on a missing vehicle, a plan may be short on this many days a year more than today.</summary>
    public const double MoreDaysShort = 3;

    private readonly Study study;
    private readonly Baseline today;
    private readonly IntervalWindow[][] safety;
    private readonly double[][] levelCaps;

    public Guardrails(Study study, Baseline today, StudyDraws draws)
    {
        (this.study, this.today) = (study, today);
        if (study.Series.SelectMany(series => SafetyRules.Unsettled(series).Select(words => study.About(series, words))).FirstOrDefault() is { } open)
        {
            throw new InputException(open);
        }

        Current = today.Decision is { } decision ? Arrangements.Describe(new PlanModel(study, today.Bases), decision) : null;
        Caps = [.. study.Series.Select((series, i) => new StepCaps(series, today.Decision?.Series[i]))];
        IntervalWindow Window(VehicleSeries series, Component part, LifeDraws own) =>
            SafetyRules.WindowOf(series, part, own) ?? throw SafetyRules.Unmet(series, part, own);
        safety =
        [
            .. study.Series.Select((series, i) => series.Cycle.Components.Select((part, task) => Window(series, part, draws.Of(i, task))).ToArray()),
        ];
        levelCaps = [.. Caps.Select(caps => caps.Levels.ToArray())];
        for (var i = 0; i < study.Series.Count; i++)
        {
            WidenIfNeeded(i);
        }
    }

    /// <summary>Today's practice; null where it is not known.</summary>
    public Arrangement? Current { get; }

    public IReadOnlyList<StepCaps> Caps { get; }

    /// <summary>The levels whose ranges allow no cycle within the cap, so that it had to give way.</summary>
    public List<(int Series, int Level)> Widened { get; } = [];

    /// <summary>Within the safety rules and the caps.</summary>
    public Study Capped => Releasing((_, _) => false);

    /// <summary>Within the safety rules alone; levels without work are still held.</summary>
    public Study Uncapped => study.WithSeries((_, i) => Guarded(i, task => safety[i][task], Caps[i].Held));

    /// <summary>With no task taken past the age that experience covers.</summary>
    public Study WithinReach => study.WithSeries((_, i) => Guarded(i, task => safety[i][task].UpTo(Caps[i].Proven[task]), levelCaps[i]));

    public static Study WithAnyShortage(Study study) =>
        study.WithSeries((series, _) => series with { Fleet = series.Fleet with { MostDaysShort = double.PositiveInfinity } });

    public IntervalWindow Safety(int series, int task) => safety[series][task];

    public double LevelCap(int series, int level) => levelCaps[series][level];

    /// <summary>Where a level's cap gave way, so does that of the tasks which cannot be done sooner.</summary>
    public double TaskCap(int series, int task)
    {
        var level = study.Series[series].Cycle.LevelOf(study.Series[series].Cycle.Components[task]);
        return Math.Max(Caps[series].Tasks[task], Widened.Contains((series, level)) ? levelCaps[series][level] : 0);
    }

    /// <summary>Within the caps, with some components let off their rates.</summary>
    public Study Releasing(Func<int, int, bool> released) =>
        study.WithSeries(
            (_, i) => Guarded(i, task => (released(i, task) ? IntervalWindow.Open : safety[i][task]).UpTo(TaskCap(i, task)), levelCaps[i])
        );

    public Study WithShortageBound(Study of) =>
        of.WithSeries(
            (series, i) =>
                Current is null || series.Fleet.ShortageCostPerDay is not null
                    ? series
                    : series with
                    {
                        Fleet = series.Fleet with { MostDaysShort = Current.Series[i].DaysShortPerYear + MoreDaysShort },
                    }
        );

    private VehicleSeries Guarded(int index, Func<int, IntervalWindow> window, IReadOnlyList<double> caps)
    {
        var series = study.Series[index].WithComponents((part, task) => part with { Window = window(task) });
        var own = series.Cycle.Components.ToLookup(series.Cycle.LevelOf, part => part.Window.To);
        series = series.WithLevels((level, i) => level with { Cap = own[i].Append(caps[i]).Min() });
        var standing = today.Decision?.Series[index].Intervals;
        var isAllowed =
            standing is not null
            && !Breaches.LevelsOutOfRange(series, standing).Any()
            && series.Cycle.Components.All(part => !(standing[series.Cycle.LevelOf(part)] > part.Limit * TaskCost.Slack));
        return series with { Cycle = series.Cycle with { StandingChain = isAllowed ? standing : null } };
    }

    private ChainSearch Chains(int index, VehicleSeries series) => new SeriesModel(series, today.Bases[index], new Settled()).Chains;

    // A level's min wins over the cap, and so does the need to nest. The caps then give way to the chain that passes them least.
    private void WidenIfNeeded(int index)
    {
        var (series, capped) = (study.Series[index], Capped.Series[index]);
        if (capped.Cycle.Levels.All(level => level.Cap == TaskCost.Never) || Chains(index, capped).Curves().Best.Length > 0)
        {
            return;
        }

        var own = series.Cycle.Components.Index().ToLookup(part => series.Cycle.LevelOf(part.Item), part => Caps[index].Tasks[part.Index]);
        var tightest = levelCaps[index].Select((cap, level) => own[level].Append(cap).Min()).ToArray();
        (double Excess, double[] Chain) nearest = (double.PositiveInfinity, []);
        Chains(index, Guarded(index, task => safety[index][task], [.. tightest.Select(_ => TaskCost.Never)]))
            .ForEach(
                (chain, _) =>
                {
                    var excess = chain.Zip(tightest, (interval, cap) => Math.Log(Math.Max(1, interval / cap))).Sum();
                    nearest = excess < nearest.Excess ? (excess, [.. chain]) : nearest;
                }
            );
        foreach (var (level, interval) in nearest.Chain.Index().Where(level => level.Item > tightest[level.Index]))
        {
            levelCaps[index][level] = interval;
            Widened.Add((index, level));
        }
    }
}
