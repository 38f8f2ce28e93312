using System.Runtime.InteropServices;
using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>
/// Tells the defects found at visits from the failures in service. A fault is a defect only at or soon after a visit on record: where its
/// words say that it was found, or where orders of its type are opened during visits far more often than chance would have it.
/// </summary>
internal sealed class FoundDefects(DepotExports exports, Corpus corpus, Func<int, LevelMention?> mention)
{
    /// <summary>The days after a visit within which an order may still name it as where the fault was found.</summary>
    public const double LateDays = 14;

    // Wear-out and early failures also crowd round a visit's day, so a type must have this many times the orders that chance gives.
    private const double BeyondChance = 4;
    private const int FewestDuring = 10;

    private readonly Dictionary<int, Said> sentences = [];

    /// <summary>What an order's words say of where its fault came to light. The later overrules the earlier.</summary>
    private enum Said : byte
    {
        Nothing,
        Found,
        Running,
        AtVisit,
        NotAtVisit,
    }

    /// <summary>Relabels the orders, and gives the number that only their time shows to be defects.</summary>
    /// <param name="isOpen">Whether a wording's kind is left to Railkeep.</param>
    /// <param name="asDefect">A wording's label as a defect.</param>
    public int Relabel(Func<int, bool> isOpen, Func<int, OrderLabel> asDefect)
    {
        var said = new Said?[exports.Wordings.Count];
        Said Of(int wording) => said[wording] ??= (Said)Math.Max((int)In(exports.Wordings[wording].Text), (int)In(exports.Wordings[wording].Kind));

        // "TO-3: crack found in the frame" is a defect if another order stands for the visit.
        bool IsFinding(in ExportedOrder order) =>
            order.Label.Event == OrderEvent.Planned
            && Of(order.Wording) is Said.Found or Said.AtVisit
            && (corpus.RolesIn(corpus.SentenceOf(exports.Wordings[order.Wording].Text)) & WordRole.Symptom) != 0
            && asDefect(order.Wording).Component >= 0;
        Dictionary<int, (double Expected, List<(ExportedVehicle Vehicle, int Order)> During)> types = [];
        List<(double Start, double End)> visits = [];
        foreach (var vehicle in exports.Vehicles.All)
        {
            var orders = CollectionsMarshal.AsSpan(vehicle.Orders);
            visits.Clear();
            foreach (ref var order in orders)
            {
                if (order.Label.IsVisit && order.Counts && !IsFinding(order))
                {
                    visits.Add((order.Start, order.Hours > 0 ? order.End : Math.BitDecrement(order.Day + 1)));
                }
            }

            var (next, end, chance) = (0, double.NegativeInfinity, visits.Count == 0 ? 0 : ChanceOfVisit(visits, orders[^1].Start - orders[0].Start));
            for (var i = 0; i < orders.Length && visits.Count > 0; i++)
            {
                ref var order = ref orders[i];
                for (; next < visits.Count && visits[next].Start <= order.Start; next++)
                {
                    end = Math.Max(end, visits[next].End);
                }

                if (!(order.Label.Event == OrderEvent.Failure || IsFinding(order)) || !isOpen(order.Wording))
                {
                    continue;
                }

                var late = next < visits.Count && visits[next].Start < order.Day + 1 ? 0 : order.Start - end;
                if ((Of(order.Wording) == Said.AtVisit && late <= LateDays) || (Of(order.Wording) == Said.Found && order.Day <= end))
                {
                    order.Label = asDefect(order.Wording);
                }
                else if (Of(order.Wording) == Said.Nothing && order.Counts)
                {
                    ref var type = ref CollectionsMarshal.GetValueRefOrAddDefault(types, exports.Wordings[order.Wording].Kind, out _);
                    (type.Expected, type.During) = (type.Expected + chance, type.During ?? []);
                    if (order.Start <= end)
                    {
                        type.During.Add((vehicle, i));
                    }
                }
            }
        }

        var timed = types
            .Values.Where(type => type.During.Count >= FewestDuring + (BeyondChance * type.Expected))
            .SelectMany(type => type.During)
            .ToList();
        foreach (var (vehicle, index) in timed)
        {
            ref var order = ref CollectionsMarshal.AsSpan(vehicle.Orders)[index];
            order.Label = asDefect(order.Wording);
        }

        return timed.Count;
    }

    // The share of the time that falls within a visit. One that is known only by its day, and so stands at noon, takes whole days.
    private static double ChanceOfVisit(List<(double Start, double End)> visits, double days) =>
        visits.Sum(visit => visit.Start % 1 == 0.5 ? Math.Floor(visit.End - visit.Start) + 1 : visit.End - visit.Start) / Math.Max(1, days);

    private Said In(int text)
    {
        var sentence = corpus.SentenceOf(text);
        return sentences.TryGetValue(sentence, out var known) ? known : sentences[sentence] = Hear(sentence);
    }

    private Said Hear(int sentence)
    {
        var roles = corpus.RolesIn(sentence);
        var words = corpus[sentence];
        var level =
            (roles & (WordRole.Found | WordRole.During | WordRole.After)) != 0 && mention(sentence) is { IsCoded: true } coded ? coded.First : -1;
        var (namesVisit, during) = (false, false);
        for (var i = 0; i < words.Length; i++)
        {
            var (word, role) = (corpus.Words[words[i]].TrimEnd('.'), corpus.Roles[words[i]]);
            var before = i > 0 ? corpus.Words[words[i - 1]] : "";
            var lead = (i > 0 ? corpus.Roles[words[i - 1]] : WordRole.None) | (i > 1 ? corpus.Roles[words[i - 2]] : WordRole.None);

            // An oil level, a check valve and a service brake are no visits, and "ремонт" is as often the mending.
            var isVisit =
                i == level
                || (word == "то" && lead != WordRole.None)
                || (
                    (role & (WordRole.Visit | WordRole.Action)) == WordRole.Visit
                    && (before == "during" || word is not ("level" or "check" or "service"))
                );
            if ((before == "in" && word is "service" or "traffic") || (isVisit && (lead & WordRole.After) != 0))
            {
                return Said.NotAtVisit;
            }

            (namesVisit, during) = (namesVisit || isVisit, during || (isVisit && (lead & WordRole.During) != 0));
        }

        return during || (namesVisit && (roles & (WordRole.Found | WordRole.Running)) == WordRole.Found) ? Said.AtVisit
            : (roles & WordRole.Running) != 0 ? Said.Running
            : (roles & WordRole.Found) != 0 ? Said.Found
            : Said.Nothing;
    }
}
