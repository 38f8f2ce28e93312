using Railkeep.Cycles;
using Railkeep.Spares;

namespace Railkeep.Planning.Adopting;

/// <summary>
/// Makes the last adopted plan today's practice. It comes after the laws are fitted, which are those of the practice that the log was made under.
/// A value that the user has typed over since is theirs; one that an import measured is not, since it lags behind the rule.
/// </summary>
internal sealed class InForce(AdoptionRecord record, Action<Message> warn)
{
    public Study Apply(Study study)
    {
        foreach (var entry in record.Entries.Except(record.InForce).Where(entry => entry.Plan is not null))
        {
            warn($"The plan adopted from {entry.From} is not in force yet. It will be once the records, or the schedule's start, reach that day.");
        }

        var shops = record.InForce.LastOrDefault(entry => entry.Plan is not null)?.Plan!.Shops ?? [];
        return study.WithSeries(Series) with { Adoptions = record, Shops = [.. study.Shops.Select(shop => Shop(shop, shops))] };
    }

    private static Shop Shop(Shop shop, IReadOnlyList<AdoptedShop> adopted) =>
        adopted.FirstOrDefault(one => Names.Same(one.Name, shop.Name)) is { } chosen
            ? shop with
            {
                CurrentBays = shop.CurrentBays == chosen.WrittenBays && shop.Bays is null ? chosen.Bays : shop.CurrentBays,
                CurrentShift =
                    shop.CurrentShift?.Name == chosen.WrittenShift
                        ? shop.Shifts.FirstOrDefault(shift => shift.Name == chosen.Shift) ?? shop.CurrentShift
                        : shop.CurrentShift,
            }
            : shop;

    private static SparePart Stock(SparePart part, AdoptedSeries plan) =>
        plan.Stocks.FirstOrDefault(stock => Names.Same(stock.Name, part.Name) && stock.Written == part.Stock) is { } chosen
            ? part with
            {
                Stock = chosen.Units,
            }
            : part;

    private VehicleSeries Series(VehicleSeries series, int index)
    {
        if (record.PlansOf(series.Name) is not [.., var (from, plan)] plans)
        {
            return series;
        }

        var written = record.Written.Series[index].Cycle;
        if (plan.Levels.Select(level => level.Name).Except(written.Levels.Select(level => level.Name), Names.Comparer).ToList() is [_, ..] gone)
        {
            warn($"The plan adopted from {from} names levels that the study no longer has: {gone}. If they were renamed, rename them here too.");
        }

        Component Task(Component part, int i) =>
            part is { StaysAtLevel: false, IsFurtherShare: false }
            && plan.Tasks.FirstOrDefault(task => Names.Same(task.Name, part.Name)) is { } task
            && task.Written == written.Components[i].Current
                ? part with
                {
                    Current = task.Interval,
                }
                : part;
        return series.WithLevels((level, _) => Level(level, record.Written.SourceOf(index, level), from, plan)).WithComponents(Task) with
        {
            Spares = series.Spares with { Parts = [.. series.Spares.Parts.Select(part => Stock(part, plan))] },
            Experience = Experience.Of(series, plans),
        };
    }

    private Level Level(Level level, Func<string, SourceKind> source, DateOnly from, AdoptedSeries plan)
    {
        if (plan.Levels.FirstOrDefault(one => Names.Same(one.Name, level.Name) && one.InDays == level.ByDaysAlone) is not { } adopted)
        {
            return level;
        }

        var own = Adopter.RuleOf(level);
        if (
            own is not null
            && own != adopted.Written
            && own != adopted.Interval
            && source(adopted.InDays ? "max_days" : "current") == SourceKind.Given
        )
        {
            warn($"The study now gives {level.Name} an interval of {own:exact}, which replaces the {adopted.Interval:exact} adopted from {from}.");
            return level;
        }

        return adopted.InDays
            ? level with
            {
                MaxDays = adopted.Interval,
            }
            : level with
            {
                Current = adopted.Interval,
                Min = source("min") == SourceKind.Assumed ? Math.Min(level.Min, adopted.Interval) : level.Min,
                Max = source("max") == SourceKind.Assumed ? Math.Max(level.Max, adopted.Interval) : level.Max,
            };
    }
}
