namespace Railkeep.Simulation;

/// <summary>A pool of exchange units: its shelf, the units that await dispatch to the factory, and the vehicles that wait for a unit.</summary>
internal sealed class UnitPool
{
    private const double NoChance = 1e-12;

    private readonly Queue<(int Series, int Vehicle)> waiting = new();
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

    /// <summary>Gives the series that share a pool the first one's.</summary>
    public static void Share(UnitPool[][] series)
    {
        Dictionary<string, UnitPool> first = new(Names.Comparer);
        foreach (var pools in series)
        {
            for (var i = 0; i < pools.Length; i++)
            {
                pools[i] = pools[i].Setup.Shared && !first.TryAdd(pools[i].Setup.Name, pools[i]) ? first[pools[i].Setup.Name] : pools[i];
            }
        }
    }

    /// <summary>
    /// The units that come off together at one failure. Under lumpy removals that is mostly none, and otherwise k with a chance in proportion
    /// to θᵏ/k, where θ = 1 - 1/dispersion. The mean stays 1, and the mean square is the dispersion.
    /// </summary>
    public int Lump()
    {
        if (Setup.Dispersion == 1)
        {
            return 1;
        }

        var (left, power) = (luck.NextUniform(), 1 / Setup.Dispersion);
        for (var size = 1; power > NoChance; size++, power *= 1 - (1 / Setup.Dispersion))
        {
            if ((left -= power / size) < 0)
            {
                return size;
            }
        }

        return 0;
    }

    /// <summary>True if there is a unit on the shelf; otherwise a vehicle must <see cref="Wait"/>.</summary>
    public bool Take()
    {
        Removals++;
        if (shelf > 0)
        {
            shelf--;
            return true;
        }

        StockOuts++;
        return false;
    }

    public void Wait(int series, int vehicle) => waiting.Enqueue((series, vehicle));

    /// <summary>Sends off units that were removed together. Gives how many come back and after how many hours; none while a batch gathers.</summary>
    public (int Units, double Hours) Send(int units)
    {
        if (luck.NextUniform() >= Setup.FactoryShare)
        {
            return (units, 24 * Setup.DepotDays);
        }

        (var batches, gathered) = Math.DivRem(gathered + units, Setup.Batch);
        return (batches * Setup.Batch, 24 * Setup.FactoryDays);
    }

    /// <summary>Takes back a repaired unit. True if a waiting vehicle gets it.</summary>
    public bool Return(out (int Series, int Vehicle) served)
    {
        var taken = waiting.TryDequeue(out served);
        shelf += taken ? 0 : 1;
        return taken;
    }
}
