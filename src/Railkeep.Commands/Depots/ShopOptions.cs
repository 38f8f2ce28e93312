using Railkeep.Commands.Verbs;
using Railkeep.Files.Text;
using Railkeep.Fleets;
using Railkeep.Messages;

namespace Railkeep.Commands.Depots;

/// <summary>The options that give a fleet's shops their bays and cap their queues.</summary>
internal static class ShopOptions
{
    private static readonly Field<(string Name, int Value)> Bays = Field.Pairs("bays", $"A shop's bays. May be repeated.", "SHOP=N", text =>
        (int)NumberText.Typed(text, Bound.Count)
    );

    private static readonly Field<(string Name, int Value)> Cap = Field.Pairs(
        "queue-cap",
        $"The most vehicles that may wait for a shop. May be repeated.",
        "SHOP=N",
        text => (int)NumberText.Typed(text, Bound.CountOrZero)
    );

    public static IReadOnlyList<Field> Fields => [Bays, Cap];

    public static FleetModel Apply(FleetModel model, Request request, List<Message> warnings)
    {
        List<string> names = [.. model.States.Select(state => state.Shop).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
        var (bays, caps) = (ByShop(request, Bays, names), ByShop(request, Cap, names));
        foreach (var shop in model.Shops)
        {
            bays.TryAdd(shop.Name, shop.Bays);
        }

        if (caps.Keys.FirstOrDefault(name => !bays.ContainsKey(name)) is { } capped)
        {
            throw new InputException($"A cap on a queue needs the shop's bays. Add --bays {capped}=N.");
        }

        if (names.Where(name => !bays.ContainsKey(name)).ToList() is [_, ..] unlimited)
        {
            warnings.Add($"These shops are taken to have bays for every vehicle: {unlimited}. Give their bays with --bays SHOP=N.");
        }

        var shops = names.Where(bays.ContainsKey).Select(name => new FleetShop(name, bays[name], caps.TryGetValue(name, out var cap) ? cap : null));
        return model with { Shops = [.. shops] };
    }

    private static Dictionary<string, int> ByShop(Request request, Field<(string Name, int Value)> field, List<string> shops)
    {
        Dictionary<string, int> given = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in request.All(field))
        {
            Message? problem =
                shops.Count == 0 ? (Message)$"No state names a shop. Fill in the column \"shop\"."
                : !shops.Contains(name, StringComparer.OrdinalIgnoreCase)
                    ? (Message)$"No state uses the shop \"{name}\". {Spelling.Suggest(name, shops)}"
                : !given.TryAdd(name, value) ? (Message)$"The shop \"{name}\" is given twice. Leave out one."
                : null;
            if (problem is not null)
            {
                throw new InputException(problem, new Place(field.Label));
            }
        }

        return given;
    }
}
