namespace Railkeep.Simulation;

/// <summary>A pool of exchange units: its shelf, the units that await dispatch to the factory, and the vehicles that wait for a unit.</summary>
internal sealed class UnitPool
{
    private readonly Queue<int> waiting = new();
    private RandomStream luck;
    private int shelf;
    private int gathered;

    public UnitPool(PoolSetup setup, RandomStream stream)
    {
        (Setup, luck) = (setup, stream);
        gathered = setup.FactoryShare > 0 ? Math.Min(setup.Stock, (int)(luck.NextUniform() * setup.Batch)) : 0;
        shelf = setup.Stock - gathered;
    }

    public PoolSetup Setup { get; }

    public long Removals { get; set; }

    /// <summary>Removals that found the shelf empty.</summary>
    public long StockOuts { get; set; }

    /// <summary>True if the vehicle gets a unit at once; otherwise it waits.</summary>
    public bool Take(int vehicle)
    {
        Removals++;
        if (shelf > 0)
        {
            shelf--;
            return true;
        }

        StockOuts++;
        waiting.Enqueue(vehicle);
        return false;
    }

    /// <summary>Sends off a removed unit. Gives how many units come back and after how many hours; none while a batch is still gathering.</summary>
    public (int Units, double Hours) Send()
    {
        if (luck.NextUniform() >= Setup.FactoryShare)
        {
            return (1, 24 * Setup.DepotDays);
        }

        gathered = (gathered + 1) % Setup.Batch;
        return (gathered == 0 ? Setup.Batch : 0, 24 * Setup.FactoryDays);
    }

    /// <summary>Takes back a repaired unit. True if a waiting vehicle gets it.</summary>
    public bool Return(out int vehicle)
    {
        var taken = waiting.TryDequeue(out vehicle);
        shelf += taken ? 0 : 1;
        return taken;
    }
}
