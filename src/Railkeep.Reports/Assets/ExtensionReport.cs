using Railkeep.Policies;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

internal static class ExtensionReport
{
    public static Document Write(LifeExtension plan, IReadOnlyList<EquipmentGroup>? groups, Units units) =>
        new($"Running past the design life")
        {
            Decision = [.. Decision(plan, units)],
            Tables = Recommended(plan) is { Services.Count: > 0 } chosen
                ? [Options(plan, units), Services(chosen, $"The services to do", units)]
                : [Options(plan, units)],
            Evidence = Evidence(plan, groups, units),
            Assumptions =
            [
                $"In period 1 the vehicle is under repair for {plan.Outage:%} of its time at work, and its availability must stay at or above {plan.Floor:%}.",
                $"A service removes its depth's share of the ageing since the last service. It is done at the end of its period and takes no time.",
            ],
        };

    public static Grid Summary(IReadOnlyList<(string Name, LifeExtension Plan)> vehicles, Units units) =>
        Grid.Of(vehicles, $"Life in periods")
            .Text($"Asset", row => row.Name)
            .Number($"Untouched", row => row.Plan.Untouched.Life)
            .Number($"Classic rule", row => row.Plan.Classic.Life)
            .Number($"Longest", row => row.Plan.Life)
            .Number($"Services", row => row.Plan.Services.Count)
            .When(vehicles.Any(row => row.Plan.Modernised is not null), grid => grid.Number($"Modernised", row => row.Plan.Modernised?.Life))
            .When(vehicles.Any(row => row.Plan.TargetLife is not null), grid =>
                grid.Number($"Target", row => row.Plan.TargetLife)
                    .Number($"Services for it", row => row.Plan.TargetLife is null ? null : row.Plan.Cheapest?.Services.Count)
            )
            .When(vehicles.Any(row => row.Plan.Cost is not null), grid => grid.Number(units.InMoney($"Cost"), row => row.Plan.Cheapest?.Cost));

    public static Chart Availability(LifeExtension plan)
    {
        var shown = Plans(plan)
            .Where(option => option.Plan != plan.Longest || option.Plan == Recommended(plan) || plan.Life > Recommended(plan).Life)
            .ToList();
        var end = Math.Min(plan.Horizon, (shown.Max(option => option.Plan.Life) * 11 / 10) + 2);
        Line Draw((Message Name, ServicePlan Plan, Ink Ink) option) =>
            new(
                option.Name,
                [.. option.Plan.Availability.Take(Math.Min(end, option.Plan.Life + 1)).Select((share, i) => (i + 1.0, share))],
                option.Ink
            );
        var chosen = Recommended(plan);
        var services = chosen.Services.Select(service => ((double)service.Period, chosen.Availability[service.Period - 1]));
        return new Chart(
            $"Availability by period",
            new ChartAxis($"Period")
            {
                Min = 0,
                Max = end + 1,
                Whole = true,
            },
            new ChartAxis($"Availability") { Format = "%" },
            [
                .. shown.Where(option => option.Plan != chosen).Select(option => Draw(option) with { Dashed = true }),
                .. shown.Where(option => option.Plan == chosen).Select(Draw),
                new Dots($"Service", [.. services], Ink.Recommended) { Large = true },
                new Rule($"Floor", plan.Floor, Ink.Danger, Level: true),
            ]
        )
        {
            Height = 400,
            Note = $"Each line ends in the first period that falls below the floor.",
        };
    }

    private static ServicePlan Recommended(LifeExtension plan) => plan.Cheapest ?? (plan.TargetLife is null ? plan.Longest : plan.Modernised!);

    private static IEnumerable<Message> Decision(LifeExtension plan, Units units)
    {
        if (plan.TargetLife is { } target)
        {
            yield return plan.Cheapest is not { } chosen ? $"Only the modernisation reaches the target of {target:period|periods}."
            : chosen.Cost is { } cost ? Cheapest(target, chosen, cost, units)
            : $"Reaching {target:period|periods} takes {chosen.Services.Count:service|services}.";
        }

        yield return plan.Life == 0
            ? $"Availability is {plan.Untouched.Availability[0]:%} in period 1, already below the floor of {plan.Floor:%}. No service can help."
        : plan.Untouched.Life == plan.Horizon ? $"No service is needed: availability stays above the floor for all {plan.Horizon:period|periods}."
        : plan.Services.Count == 0 ? (Message)$"The vehicle can run for {plan.Life:period|periods}, and no service that is allowed lengthens that."
        : $"With {plan.Services.Count:service|services} the vehicle can run for {plan.Life:period|periods}, against {plan.Untouched.Life} untouched.";
        if (plan.Services.Count > 0)
        {
            yield return plan.Life == plan.Horizon
                ? (Message)$"That is the whole horizon; a longer one may show a longer life."
                : $"No plan of these services lasts longer.";
            var (life, count) = (plan.Classic.Life, plan.Classic.Services.Count);
            yield return $"The classic rule, which always waits for the last allowed period, reaches {life:period|periods} with {count:service|services}.";
        }

        if (plan is { TargetLife: null, Cheapest: { Cost: { } least } cheapest, Services.Count: > 0 })
        {
            yield return Cheapest(plan.Life, cheapest, least, units);
        }

        if (plan.Modernised is { } modernised)
        {
            var count = modernised.Services.Count;
            yield return modernised.Life == plan.Horizon
                ? (Message)$"After the modernisation it lasts the whole horizon of {plan.Horizon:period|periods} with {count:service|services}."
                : $"After the modernisation it can run for {modernised.Life:period|periods} with {count:service|services}.";
        }
    }

    private static Message Cheapest(int life, ServicePlan plan, double cost, Units units) =>
        $"The cheapest way to reach {life:period|periods} is {plan.Services.Count:service|services}, at a cost of {units.Money(cost)}.";

    private static IEnumerable<(Message Name, ServicePlan Plan, Ink Ink)> Plans(LifeExtension plan)
    {
        (Message Name, ServicePlan? Plan, Ink Ink)[] options =
        [
            ($"Untouched", plan.Untouched, Ink.Muted),
            ($"Classic rule", plan.Classic, Ink.Today),
            ($"Longest life", plan.Longest, plan.Cheapest is null ? Ink.Recommended : Ink.Main),
            (plan.TargetLife is null ? (Message)$"Longest life at least cost" : $"For the target", plan.Cheapest, Ink.Recommended),
            ($"Modernised", plan.Modernised, Ink.Purple),
        ];
        return options.Where(option => option.Plan is not null).Select(option => (option.Name, option.Plan!, option.Ink));
    }

    private static Grid<(Message Name, ServicePlan Plan, Ink Ink)> Options(LifeExtension plan, Units units) =>
        Grid.Of(Plans(plan))
            .Words($"Plan", option => option.Name)
            .Number($"Life in periods", option => option.Plan.Life)
            .Number($"Services", option => option.Plan.Services.Count)
            .When(plan.Cost is not null, grid => grid.Number(units.InMoney($"Cost of services"), option => option.Plan.Cost))
            .Number($"Mean availability", option => option.Plan.Life == 0 ? null : option.Plan.Availability.Take(option.Plan.Life).Average(), "%");

    private static Grid<PlannedService> Services(ServicePlan plan, Message caption, Units units) =>
        Grid.Of(plan.Services, caption)
            .Number($"After period", service => service.Period)
            .Number($"Kind allowed every", service => service.Every)
            .Number($"Depth", service => service.Depth, "%")
            .When(plan.Cost is not null, grid => grid.Number(units.InMoney($"Cost"), service => service.Cost))
            .Number($"Availability before it", service => plan.Availability[service.Period - 1], "%");

    private static IEnumerable<Block> Evidence(LifeExtension plan, IReadOnlyList<EquipmentGroup>? groups, Units units)
    {
        yield return Availability(plan);
        if (groups?.OrderByDescending(group => group.Outage).ToList() is { } ranked)
        {
            yield return Chart.Bars(
                $"Where the downtime comes from in period 1",
                $"Share of the downtime, %",
                [.. ranked.Select(group => (Message)$"{group.Name}")],
                (null, Ink.Main, ranked.Select(group => 100 * group.Outage / plan.Outage))
            );
        }

        if (Plans(plan).Where(option => option.Plan != Recommended(plan) && option.Plan.Services.Count > 0).ToList() is [_, ..] others)
        {
            yield return new Folded($"The services of the other plans", [.. others.Select(option => Services(option.Plan, option.Name, units))]);
        }
    }
}
