namespace Railkeep.Tests;

/// <summary>Erlang's formulas for bays with Poisson arrivals. The load is the arrival rate times the bay hours.</summary>
internal static class Erlang
{
    /// <summary>Erlang B: the share turned away where there is no room to wait, for any law of the bay time.</summary>
    public static double TurnedAway(double load, int bays)
    {
        var share = 1.0;
        for (var bay = 1; bay <= bays; bay++)
        {
            share = load * share / (bay + (load * share));
        }

        return share;
    }

    /// <summary>Erlang C: the chance of waiting, with exponential bay times and unlimited room; 1 where the bays cannot keep up.</summary>
    public static double ChanceOfWaiting(double load, int bays) =>
        load < bays && TurnedAway(load, bays) is var lost ? bays * lost / (bays - (load * (1 - lost))) : 1;
}
