using Railkeep.Calendars;

namespace Railkeep.Planning;

/// <summary>Other conditions under which to plan the study again.</summary>
public sealed record Scenario(string Name)
{
    internal static Bound Factors { get; } = Bound.Between(0.01, 100);

    /// <summary>Multiplies the vehicles required, to the nearest whole one.</summary>
    public double Traffic
    {
        get;
        init => field = Factors.Check(value, nameof(Traffic));
    } = 1;

    /// <summary>Multiplies the cost of downtime.</summary>
    public double DowntimeCost
    {
        get;
        init => field = Factors.Check(value, nameof(DowntimeCost));
    } = 1;

    /// <summary>Multiplies the cost of every failure.</summary>
    public double FailureCost
    {
        get;
        init => field = Factors.Check(value, nameof(FailureCost));
    } = 1;

    public IReadOnlyList<ShopChange> Shops { get; init; } = [];

    /// <param name="staffing">The shops of the study's own plan, from which bays are closed.</param>
    internal Study ApplyTo(Study study, IReadOnlyList<Staffing> staffing)
    {
        var shops = study.Shops.ToList();
        foreach (var change in Shops.Where(_ => shops.Count > 0))
        {
            var i = Shop.IndexOf(shops, change.Shop);
            var shop = shops[i] with { Bays = change.Bays ?? shops[i].Bays, Shifts = change.Shift is { } shift ? [shift] : shops[i].Shifts };
            shops[i] =
                change.ClosedBays > 0
                    ? shop with
                    {
                        Bays = null,
                        MaxBays = Math.Max(0, (change.Bays ?? staffing[i].Bays) - change.ClosedBays),
                    }
                    : shop;
        }

        return study with
        {
            Shops = shops,
            Series =
            [
                .. study.Series.Select(series =>
                    series with
                    {
                        Fleet = series.Fleet with
                        {
                            Required = (int)Math.Max(1, Math.Floor((series.Fleet.Required * Traffic) + 0.500001)),
                            DowntimeCostPerHour = series.Fleet.DowntimeCostPerHour * DowntimeCost,
                        },
                        Cycle = series.Cycle with
                        {
                            // Under other traffic the same days hold another usage, so today's chain is no longer one to choose.
                            StandingChain =
                                Traffic == 1 || series.Cycle.Levels.All(level => level.MaxDays is null) ? series.Cycle.StandingChain : null,
                            Levels = [.. series.Cycle.Levels.Select(level => level.ByDaysAlone ? level with { Cap = Cycles.TaskCost.Never } : level)],
                            Components = [.. series.Cycle.Components.Select(part => part with { FailureCost = part.FailureCost * FailureCost })],
                        },
                    }
                ),
            ],
        };
    }
}

/// <param name="Bays">Fixes the number of bays.</param>
/// <param name="ClosedBays">The shop may have this many fewer bays than in the study's own plan.</param>
/// <param name="Shift">Fixes the shift pattern.</param>
public sealed record ShopChange(string Shop, int? Bays = null, int ClosedBays = 0, Shift? Shift = null);

/// <param name="Proposed">Null where no plan is feasible.</param>
/// <param name="Obstacle">Why not, and what would help.</param>
public sealed record ScenarioPlan(string Name, Arrangement? Proposed, Message? Obstacle);
