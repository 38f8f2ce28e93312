using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>For a study with no feasible plan: names the constraint, and finds the least change of each kind that would help.</summary>
internal sealed class Shortfall(Study study, IReadOnlyList<RemovalBasis> bases, CancellationToken cancellation)
{
    private IEnumerable<Shop> Capped => study.Shops.Where(shop => (shop.Bays ?? shop.MaxBays) is not null);

    public NoAnswerException Explain()
    {
        if (!KeepsUp(study))
        {
            var alone = BayRemedies(KeepsUp).ToList();
            return new NoAnswerException(
                alone.Count > 0
                    ? (Message)
                        $"Under every allowed cycle a shop gets more work than its bays can do. The smallest changes that help, any one of which is enough: {alone:all}."
                    : $"Under every allowed cycle the shops get more work than their bays can do. They need together: {AllNeeded():all}."
            );
        }

        List<Message> remedies = [.. BayRemedies(IsFeasible)];
        var largest = study.Series.Max(series => series.Fleet.Required);
        if (
            Least(Math.Min(10 * largest, (int)Fleet.Sizes.Most - largest) / 2, more =>
                IsFeasible(WithFleets(fleet => fleet with { Vehicles = fleet.Vehicles + more }))
            ) is
            { } added
        )
        {
            remedies.Add(
                study.Series.Count == 1
                    ? (Message)$"a fleet of {study.Series[0].Fleet.Vehicles + added}"
                    : $"{added:more vehicle|more vehicles} in each series"
            );
        }

        if (
            Least(largest - 1, fewer => IsFeasible(WithFleets(fleet => fleet with { Required = Math.Max(1, fleet.Required - fewer) }))) is { } dropped
        )
        {
            remedies.Add(
                study.Series.Count == 1
                    ? (Message)$"required lowered to {largest - dropped}"
                    : $"{dropped:vehicle|vehicles} fewer required in each series"
            );
        }

        var (required, vehicles) = (study.Series.Sum(series => series.Fleet.Required), study.Series.Sum(series => series.Fleet.Vehicles));
        return new NoAnswerException(
            remedies.Count > 0
                ? (Message)
                    $"No plan keeps the required {required} of {vehicles:vehicle|vehicles} available. The smallest changes that help, any one of which is enough: {remedies:all}."
                : $"No plan keeps the required {required} of {vehicles:vehicle|vehicles} available. Check the hours of the visits, the failure data and any fixed stock."
        );
    }

    /// <summary>The least whole number from 1 up to a limit for which a condition holds, given that it holds for all larger ones.</summary>
    private static int? Least(int limit, Func<int, bool> holds)
    {
        int fails = 0,
            enough = 1;
        for (; enough <= limit && !holds(enough); enough = enough == limit ? limit + 1 : Math.Min(2 * enough, limit))
        {
            fails = enough;
        }

        while (enough <= limit && enough - fails > 1)
        {
            var middle = (fails + enough) / 2;
            (fails, enough) = holds(middle) ? (fails, middle) : (middle, enough);
        }

        return enough <= limit ? enough : null;
    }

    private static Study WithBays(Study of, Func<Shop, bool> which, int? bays) =>
        of with
        {
            Shops = [.. of.Shops.Select(shop => which(shop) ? shop with { Bays = null, MaxBays = bays } : shop)],
        };

    private static Message Bays(Shop shop, int bays) => $"{bays:bay|bays} in {shop.Name}";

    private IEnumerable<Message> BayRemedies(Func<Study, bool> helps) => Capped.Select(shop => NeededBy(study, shop, helps)).OfType<Message>();

    private List<Message> AllNeeded() =>
        [
            .. Capped
                .Select(shop => (Shop: shop, Alone: WithBays(study, other => other != shop, null)))
                .Where(shop => !KeepsUp(shop.Alone))
                .Select(shop => NeededBy(shop.Alone, shop.Shop, KeepsUp))
                .OfType<Message>()
                .DefaultIfEmpty<Message>($"more bays, or fewer hours of work"),
        ];

    private static Message? NeededBy(Study of, Shop shop, Func<Study, bool> helps)
    {
        var has = (shop.Bays ?? shop.MaxBays)!.Value;
        return
            helps(WithBays(of, other => other == shop, null))
            && Least((int)Shop.BayCounts.Most - has, more => helps(WithBays(of, other => other == shop, has + more))) is { } needed
            ? Bays(shop, has + needed)
            : null;
    }

    private Study WithFleets(Func<Fleet, Fleet> change) =>
        study with
        {
            Series = [.. study.Series.Select(series => series with { Fleet = change(series.Fleet) })],
        };

    // Any feasible decision answers the question, so the gap is wide open.
    private bool KeepsUp(Study of) =>
        JointSearch.SolveFreely(new PlanModel(of, bases), Effort.Quick with { Gap = 1 }, null, cancellation) is not null;

    private bool IsFeasible(Study of) => JointSearch.Solve(new PlanModel(of, bases), Effort.Full with { Gap = 1 }, null, cancellation) is not null;
}
