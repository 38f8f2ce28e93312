using System.Runtime.InteropServices;
using Railkeep.Files.Tables;
using Railkeep.Imports.Rows;

namespace Railkeep.Files.Exports;

/// <summary>
/// Pools the words of orders and files them under their vehicles, a batch at a time on another core. That is half the work of reading a
/// long list, since each order lands far in memory from the one before. Until <see cref="Finish"/>, the pools and the lists are this queue's.
/// </summary>
internal sealed class OrderQueue(DepotExports exports)
{
    private const int BatchOrders = 2048,
        WordsEach = 5;

    private readonly int[] texts = new int[WordsEach * BatchOrders];
    private readonly TextIndex<int> known = new();
    private Batch filling = new(),
        spare = new();
    private Task? filing;

    /// <summary>Before each order come its kind, status, plan, text and code.</summary>
    public void AddWords(ReadOnlySpan<char> words) => filling.Words.Add(words);

    public void Add(ExportedVehicle vehicle, in ExportedOrder order, bool isUnstarted, IRecords records)
    {
        filling.Orders.Add((vehicle, order, isUnstarted));
        if (filling.Orders.Count == BatchOrders)
        {
            filing?.GetAwaiter().GetResult();
            var full = filling;
            full.ShareRead = records.ShareRead;
            (filling, spare, filing) = (spare, full, Task.Run(() => File(full)));
        }
    }

    public void Finish()
    {
        filing?.GetAwaiter().GetResult();
        File(filling);
    }

    // A loop for each step, so that the processor can wait for several places in memory at once.
    private void File(Batch batch)
    {
        var orders = CollectionsMarshal.AsSpan(batch.Orders);
        for (var i = 0; i < batch.Words.Count; i++)
        {
            var cell = batch.Words[i];
            texts[i] =
                cell.IsEmpty ? 0
                : i >= WordsEach && cell.SequenceEqual(batch.Words[i - WordsEach]) ? texts[i - WordsEach]
                : known.TryGet(cell, out var text) ? text
                : known.Remember(cell, DepotExports.Intern(exports.Texts, cell));
        }

        for (var i = 0; i < orders.Length; i++)
        {
            var own = texts.AsSpan(WordsEach * i, WordsEach);
            orders[i].Order.Wording = exports.Wordings.Add(new OrderWords(own[0], own[1], own[2], own[3], own[4], orders[i].IsUnstarted));
        }

        foreach (ref var filed in orders)
        {
            // Doubling would leave a third of the memory unused. In a list by time, the share that is read foretells how many are to come.
            var list = filed.Vehicle.Orders;
            if (list.Count == list.Capacity)
            {
                list.Capacity = 8 + (int)(list.Count * (batch.ShareRead > 0 ? Math.Clamp(1.03 / batch.ShareRead, 1.1, 2) : 2));
            }

            list.Add(filed.Order);
        }

        batch.Orders.Clear();
        batch.Words.Clear();
    }

    private sealed class Batch
    {
        public List<(ExportedVehicle Vehicle, ExportedOrder Order, bool IsUnstarted)> Orders { get; } = [];

        public TextRun Words { get; } = new();

        public double ShareRead { get; set; }
    }
}
