using Railkeep.Planning;

namespace Railkeep.Scheduling.Programmes;

/// <summary>Twelve months of a depot's work. The public properties here and below are the JSON keys of the programme command.</summary>
/// <param name="To">The last day.</param>
/// <param name="Months">Calendar months: thirteen, the first and the last in part, unless the programme starts on a first.</param>
/// <param name="OutOfOrder">Means over the year.</param>
internal sealed record Programme(
    DateOnly From,
    DateOnly To,
    IReadOnlyList<ProgrammeLevel> Levels,
    IReadOnlyList<ProgrammeMonth> Months,
    IReadOnlyList<HeavyRepair> HeavyRepairs,
    Availability OutOfOrder,
    IReadOnlyList<ShopYear> Shops,
    IReadOnlyList<TradeYear> Trades,
    IReadOnlyList<ExchangeYear> ExchangeUnits,
    Budget Budget
)
{
    /// <summary>At planned visits, under unplanned repair or waiting, over all the vehicles.</summary>
    public double ShareOutOfOrder => 1 - (OutOfOrder.Available / OutOfOrder.Vehicles);

    /// <summary>At planned visits alone.</summary>
    public double ShareAtPlannedVisits => OutOfOrder.InPlannedVisits / OutOfOrder.Vehicles;

    /// <summary>The whole fleet's, in the twelve months.</summary>
    public double Usage { get; init; }

    public double Failures { get; init; }

    /// <summary>The findings that change what to do with it.</summary>
    internal IReadOnlyList<Message> Cautions { get; init; } = [];

    internal IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>True where the bays, the crews or the vehicles do not suffice for the year as a whole.</summary>
    internal bool ExceedsMeans { get; init; }

    /// <summary>True where some series has no daily usage of its own in the roster.</summary>
    internal bool SharesTraffic { get; init; }
}

/// <param name="Interval">In usage; null where only the calendar brings the visit.</param>
/// <param name="DaysInRepair">Working days of its shop.</param>
/// <param name="WorkingDays">Of its shop, in the twelve months.</param>
/// <param name="VisitsInMeanYear">The plan's figure, which takes no account of where each vehicle stands in its cycle.</param>
/// <param name="Cost">Of all these visits, with their planned tasks.</param>
internal sealed record ProgrammeLevel(
    string Series,
    string Name,
    double? Interval,
    double? MaxDays,
    IReadOnlyList<int> ByMonth,
    double DaysInRepair,
    double WorkingDays,
    double VisitsInMeanYear,
    double Cost
)
{
    public int Visits => ByMonth.Sum();

    /// <summary>The mean number of vehicles under this repair.</summary>
    public double Front => WorkingDays > 0 ? Visits * DaysInRepair / WorkingDays : 0;
}

/// <param name="To">The last day.</param>
/// <param name="Cost">Its visits and their tasks, and its days' share of the rest of the budget.</param>
internal sealed record ProgrammeMonth(DateOnly From, DateOnly To, int Visits, double Cost)
{
    internal Message Name => $"{From:month}";
}

/// <param name="Overdue">True where it is past due on the first day.</param>
internal sealed record HeavyRepair(string Vehicle, string Series, string Level, DateOnly Date, bool Overdue, bool Pinned);

/// <param name="HoursNeeded">In a bay, for planned and unplanned work.</param>
/// <param name="HoursOpen">Of all its bays, less holidays and closures.</param>
/// <param name="LoadByMonth">Hours needed over hours open; null for a month in which it is shut.</param>
internal sealed record ShopYear(string Name, int Bays, double HoursNeeded, double HoursOpen, IReadOnlyList<double?> LoadByMonth)
{
    public double? Load => HoursOpen > 0 ? HoursNeeded / HoursOpen : null;
}

/// <summary>The people of one trade that a depot has for planned work.</summary>
/// <param name="HoursPerYear">That one of them works, after leave and training.</param>
internal sealed record Crew(string Trade, double People, double HoursPerYear)
{
    public const double UsualHours = 1_800;
}

/// <param name="Trade">Null for the operations that name none.</param>
/// <param name="People">Null where the study gives no crew.</param>
internal sealed record TradeYear(string? Trade, double LabourHours, double PeopleNeeded, double? People);

/// <param name="Needed">The safety stock that meets the study's confidence, and the units that planned work keeps in circulation.</param>
/// <param name="Held">Null where the study does not say.</param>
internal sealed record ExchangeYear(string Series, string Part, double Removals, int Needed, int? Held);

/// <summary>The year's costs, without the value of vehicles' time at visits and in queues.</summary>
/// <param name="Range">Holds 90% of years, given the doubt in the life laws and the chance in failures.</param>
internal sealed record Budget(double Visits, double PlannedWork, double Failures, double Energy, double Bays, double Spares, ValueRange Range)
{
    public double Total => Visits + PlannedWork + Failures + Energy + Bays + Spares;
}
