using Railkeep.Reports.Documents;
using Railkeep.Scheduling.Programmes;

namespace Railkeep.Reports.Schedules.Programmes;

/// <summary>The programme's tables, for its report and its workbook alike.</summary>
internal sealed record ProgrammeTables(Programme Programme, Units Units)
{
    public IEnumerable<Grid> Sheets =>
        new[] { Front, Months(null), HeavyRepairs, HeavyByMonth, OutOfOrder, Shops, Trades, ExchangeUnits, Budget(null) }.Where(HasRows);

    public Grid Front =>
        Totalled(Programme.Levels, $"Visits and repair front", NameOf)
            .Quantity($"Interval", level => level is null ? (Message)$"" : Units.Due(level.Interval, level.MaxDays))
            .Number($"Visits", Sum(Programme.Levels, level => level.Visits))
            .Number($"In a mean year", Sum(Programme.Levels, level => level.VisitsInMeanYear), ".0")
            .Number($"Days in repair", level => level?.DaysInRepair, ".2")
            .Number($"Working days", level => level?.WorkingDays)
            .Number($"Repair front", Sum(Programme.Levels, level => level.Front), ".2");

    public Grid HeavyRepairs =>
        Grid.Of(Programme.HeavyRepairs, $"Heavy repairs")
            .Date($"Date", repair => repair.Date.ToDateTime(TimeOnly.MinValue), "day")
            .Text($"Vehicle", repair => repair.Vehicle)
            .When(HasSeveralSeries, grid => grid.Text($"Series", repair => repair.Series))
            .Text($"Level", repair => repair.Level)
            .When(
                Programme.HeavyRepairs.Any(repair => repair.Overdue || repair.Pinned),
                grid =>
                    grid.Words(
                        $"Note",
                        repair =>
                            repair.Pinned ? (Message)$"pinned"
                            : repair.Overdue ? (Message)$"overdue"
                            : null
                    )
            );

    public Grid HeavyByMonth =>
        Programme.Months.Aggregate(
            Grid.Of(
                    Programme.HeavyRepairs.GroupBy(repair => repair.Vehicle).OrderBy(own => own.Key, StringComparer.Ordinal),
                    $"Heavy repairs by vehicle"
                )
                .Text($"Vehicle", own => own.Key),
            (grid, month) =>
                grid.Text(
                    month.Name,
                    own => string.Join(", ", own.Where(repair => month.From <= repair.Date && repair.Date <= month.To).Select(repair => repair.Level))
                )
        );

    public Grid OutOfOrder
    {
        get
        {
            var fleet = Programme.OutOfOrder;
            Item[] parts =
            [
                new($"At planned visits", fleet.InPlannedVisits),
                new($"Under unplanned repair", fleet.InUnplannedRepair),
                new($"Waiting for a bay", fleet.InQueues),
                new($"Waiting for an exchange unit", fleet.AwaitingSpares),
            ];
            return Totalled(parts, $"Out of order", part => part.Name, $"Where")
                .Number($"Vehicles", Sum(parts, part => part.Value), ".2")
                .Number($"Share of the fleet", Sum(parts, part => part.Value / fleet.Vehicles), "%");
        }
    }

    public Grid Shops =>
        Grid.Of(Programme.Shops, $"Shops")
            .Text($"Shop", shop => shop.Name)
            .Number($"Bays", shop => shop.Bays)
            .Number($"Bay hours needed", shop => shop.HoursNeeded, ".0")
            .Number($"Bay hours open", shop => shop.HoursOpen, ".0")
            .Number($"Load", shop => shop.Load, "%");

    public Grid Trades =>
        Totalled(Programme.Trades, $"Labour of timed operations", trade => trade.Trade is null ? (Message)$"No trade named" : $"{trade.Trade}", $"Trade")
            .Number($"Person-hours", Sum(Programme.Trades, trade => trade.LabourHours), ".0")
            .Number($"People needed", Sum(Programme.Trades, trade => trade.PeopleNeeded), ".1")
            .When(
                Programme.Trades.Any(trade => trade.People is not null),
                grid =>
                    grid.Number($"People in the crew", trade => trade is null ? Programme.Trades.Sum(one => one.People) : trade.People)
                        .Number($"Load", trade => trade?.People > 0 ? trade.PeopleNeeded / trade.People : null, "%")
            );

    public Grid ExchangeUnits =>
        Grid.Of(Programme.ExchangeUnits, $"Exchange units")
            .When(HasSeveralSeries, grid => grid.Text($"Series", pool => pool.Series))
            .Text($"Part", pool => pool.Part)
            .Number($"Removals a year", pool => pool.Removals, ".0")
            .Number($"Units needed", pool => pool.Needed)
            .When(Programme.ExchangeUnits.Any(pool => pool.Held is not null), grid => grid.Number($"Units held", pool => pool.Held));

    private bool HasSeveralSeries => Programme.Levels.DistinctBy(level => level.Series).Count() > 1;

    public static bool HasRows(Grid grid) => grid.Rows.Count > (grid.HasTotal ? 1 : 0);

    /// <param name="money">The format of sums.</param>
    public Grid Months(string? money)
    {
        var months = Programme.Months.Select((month, i) => new Month(i, month)).ToList();
        var grid = Totalled(months, $"Visits by month", month => NameOf(month.Figures), $"Month");
        grid = Programme.Levels.Aggregate(grid, (sofar, level) => sofar.Number(NameOf(level), Sum(months, month => level.ByMonth[month.Index])));
        grid = grid.Number($"All visits", Sum(months, month => month.Figures.Visits));
        grid = Programme.Shops.Aggregate(
            grid,
            (sofar, shop) => sofar.Number($"Load of {shop.Name}", month => month is null ? shop.Load : shop.LoadByMonth[month.Index], "%")
        );
        return grid.Number(Units.InMoney($"Budget"), Sum(months, month => month.Figures.Cost), money);
    }

    public Grid Budget(string? money)
    {
        var budget = Programme.Budget;
        Item[] all =
        [
            new($"Visits", budget.Visits),
            new($"Planned tasks", budget.PlannedWork),
            new($"Failures", budget.Failures),
            new($"Energy", budget.Energy),
            new($"Staffed bays", budget.Bays),
            new($"Holding spares", budget.Spares),
        ];
        var items = Array.FindAll(all, item => item.Value > 0);
        double Bounded(Item item, double end) => ReferenceEquals(item, all[2]) ? item.Value + end - budget.Total : item.Value;
        return Totalled(items, $"Budget", item => item.Name, $"Item of cost")
            .Number(Units.InMoney($"Expected"), Sum(items, item => item.Value), money)
            .Number(Units.InMoney($"In a good year"), Sum(items, item => Bounded(item, budget.Range.From)), money)
            .Number(Units.InMoney($"In a bad year"), Sum(items, item => Bounded(item, budget.Range.To)), money);
    }

    public Message NameOf(ProgrammeLevel level) => HasSeveralSeries ? (Message)$"{level.Series}: {level.Name}" : $"{level.Name}";

    private static Message NameOf(ProgrammeMonth month) =>
        month.From.Day == 1 && month.To.AddDays(1).Day == 1 ? month.Name : $"{month.Name} ({month.From.Day}–{month.To.Day})";

    // The row of totals has no item.
    private static Grid<T?> Totalled<T>(IEnumerable<T> items, Message caption, Func<T, Message> name, Message? header = null)
        where T : class =>
        Grid.Of<T?>([.. items, null], caption).Words(header ?? $"Level", item => item is null ? (Message)$"Total" : name(item)) with
        {
            HasTotal = true,
        };

    private static Func<T?, double?> Sum<T>(IEnumerable<T> items, Func<T, double> value)
        where T : class => item => item is null ? items.Sum(value) : value(item);

    private sealed record Item(Message Name, double Value);

    private sealed record Month(int Index, ProgrammeMonth Figures);
}
