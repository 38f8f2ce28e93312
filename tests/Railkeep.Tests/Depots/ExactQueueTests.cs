using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Railkeep.Depots;

namespace Railkeep.Tests.Depots;

public sealed class ExactQueueTests
{
    [Theory]
    [InlineData(2, 1, 6, 15)]
    [InlineData(3, 2, 4, 34)]
    [InlineData(2, 3, 5, 30)]
    [InlineData(2, 4, 3, 30)]
    public void The_published_chains_have_their_numbers_of_states(int phases, int bays, int places, int states) =>
        Assert.Equal(states, ChainSize.Of(new Depot(0.1, 10, bays) { Phases = phases, WaitingPlaces = places }).States);

    [Fact]
    public void One_phase_overstates_the_queue_of_two_by_the_published_share()
    {
        var depot = new Depot(0.1, 10, 3) { WaitingPlaces = 5 };
        var ratio = Solve(depot).Result.MeanQueue / Solve(depot with { Phases = 2 }).Result.MeanQueue;
        Near.Equal(Dense(depot).Queue / Dense(depot with { Phases = 2 }).Queue, ratio);

        // The source prints 24.3%; the full figure is 24.38%.
        Assert.InRange(ratio - 1, 0.243, 0.244);
    }

    [Theory]
    [InlineData(0.06, 3, 2, 4, 31)]
    [InlineData(0.03, 2, 4, 3, 42)]
    public void The_published_throughputs_and_stays_are_met(double rate, int phases, int bays, int places, double stay)
    {
        var queue = Solve(new Depot(0.12, 1 / rate, bays) { Phases = phases, WaitingPlaces = places }).Result;
        Assert.Equal(2.5, queue.ThroughputPerDay, 1);
        Assert.InRange(queue.MeanStayHours, stay, stay + 1);
    }

    [Theory]
    [InlineData(1, 1_000, 980)]
    [InlineData(3, 5, 4)]
    [InlineData(4, 12, 30)]
    public void With_no_room_to_wait_it_is_Erlang_B_for_any_phases(int phases, int bays, double load)
    {
        var expected =
            MathNet.Numerics.Distributions.Poisson.PMF(load, bays)
            / Enumerable.Range(0, bays + 1).Sum(n => MathNet.Numerics.Distributions.Poisson.PMF(load, n));
        Near.Equal(expected, Solve(new Depot(load, 1, bays) { Phases = phases, WaitingPlaces = 0 }).Result.TurnedAway);
        Near.Equal(expected, Erlang.TurnedAway(load, bays));
    }

    [Theory]
    [InlineData(1, 0.75)]
    [InlineData(200, 190)]
    [InlineData(1_000, 990)]
    [InlineData(1_000, 999.999)]
    public void With_one_phase_it_is_Erlang_C(int bays, double load)
    {
        var queue = Solve(new Depot(load / 10, 10, bays)).Result;
        var waits = Erlang.ChanceOfWaiting(load, bays);
        Near.Equal(waits, queue.ChanceOfWaiting);
        Near.Equal(waits * 10 / (bays - load), queue.MeanWaitHours);
        Near.Equal(Math.Log(waits / 0.1) * 10 / (bays - load), queue.Wait90Hours, 1e-8);
    }

    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(5, 0.9)]
    [InlineData(40, 0.999_99)]
    public void With_one_bay_it_is_Pollaczek_Khinchine(int phases, double load) =>
        Near.Equal(10 * load / (1 - load) * (1 + (1.0 / phases)) / 2, Solve(new Depot(load / 10, 10, 1) { Phases = phases }).Result.MeanWaitHours);

    [Fact]
    public void Random_depots_agree_with_a_dense_solution_that_follows_each_bay()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 25; trial++)
        {
            var depot = new Depot(1, 1, random.Next(1, 4))
            {
                Phases = random.Next(1, 4),
                WaitingPlaces = random.Next(5),
                Vehicles = trial % 2 == 0 ? random.Next(1, 12) : null,
            }.AtLoad(0.2 + (4 * random.NextDouble()));
            var (queue, idle) = Dense(depot);
            Near.Equal(1 + queue, 1 + Solve(depot).Result.MeanQueue);
            Near.Equal(idle, Solve(depot).Result.IdleBays);
        }
    }

    [Theory]
    [InlineData(2, 3, 2.7)]
    [InlineData(6, 2, 1.8)]
    [InlineData(3, 10, 9)]
    public void The_geometric_tail_agrees_with_a_very_long_limited_queue(int phases, int bays, double load)
    {
        var depot = new Depot(load, 1, bays) { Phases = phases };
        var (endless, limited) = (Solve(depot), Solve(depot with { WaitingPlaces = 300 }));
        Near.Equal(limited.Result.MeanQueue, endless.Result.MeanQueue);
        Near.Equal(limited.WaitQuantile(0.9999), endless.WaitQuantile(0.9999), 1e-7);
        Near.Equal(1 - limited.ChanceOfQueueUpTo(70), 1 - endless.ChanceOfQueueUpTo(70), 1e-6);
    }

    [Theory]
    [InlineData(3, 4, 3.5, null, null)]
    [InlineData(2, 3, 6, 5, null)]
    [InlineData(4, 2, 2.5, null, 15)]
    [InlineData(1, 2, 2.5, 3, 15)]
    public void The_law_of_the_wait_has_the_mean_that_Littles_law_gives(int phases, int bays, double load, int? places, int? vehicles)
    {
        var queue = Solve(
            new Depot(1, 7, bays)
            {
                Phases = phases,
                WaitingPlaces = places,
                Vehicles = vehicles,
            }.AtLoad(load)
        );
        Near.Equal(
            queue.Result.MeanWaitHours,
            Integrate.GaussLegendre(hours => 1 - queue.ChanceOfWaitUpTo(hours), 0, queue.WaitQuantile(1 - 1e-11), 128),
            1e-8
        );
    }

    [Fact]
    public void A_chain_too_large_is_refused_before_memory_is_taken()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.False(ExactQueue.CanSolve(new Depot(90, 10, 1_000) { Phases = 1_000 }));
        Assert.Contains(
            "too large",
            Assert.Throws<NoAnswerException>(() => Solve(new Depot(9, 10, 100) { Phases = 8 })).Message,
            StringComparison.Ordinal
        );
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Theory]
    [InlineData(0.5, 10, 4, 6)]
    [InlineData(0.29, 100, 29, 30)]
    public void An_overloaded_depot_is_told_how_many_bays_it_needs(double rate, double hours, int bays, int needed) =>
        Assert.EndsWith(
            $"at least {needed} bays.",
            Assert.Throws<NoAnswerException>(() => Solve(new Depot(rate, hours, bays))).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(60, 2, 0.97)]
    [InlineData(60, 2, 0.7)]
    [InlineData(24, 3, 0.95)]
    public void A_large_depot_s_geometric_tail_agrees_with_a_queue_held_in_full(int bays, int phases, double share)
    {
        var depot = new Depot(share * bays, 1, bays) { Phases = phases };
        var cancellation = TestContext.Current.CancellationToken;
        var (tailed, full) = (ExactQueue.Solve(depot, cancellation), ExactQueue.Solve(depot with { WaitingPlaces = 700 }, cancellation));
        Near.Equal(full.Result.MeanQueue, tailed.Result.MeanQueue, 1e-8);
        Near.Equal(full.WaitQuantile(0.999), tailed.WaitQuantile(0.999), 1e-7);
        Near.Equal(bays - depot.Load, tailed.Result.IdleBays, 1e-9);
    }

    private static ExactQueue Solve(Depot depot) => ExactQueue.Solve(depot, TestContext.Current.CancellationToken);

    // A state is each bay's phase (0 when idle) as a digit, under the length of the queue.
    private static (double Queue, double Idle) Dense(Depot depot)
    {
        var radix = depot.Phases + 1;
        int[] place = [.. Enumerable.Range(0, depot.Bays + 1).Select(bay => (int)Math.Pow(radix, bay))];
        int[] Idle(int state) => [.. place[..^1].Where(unit => state / unit % radix == 0)];
        List<int> states = [0];
        List<(int From, int To, double Rate)> moves = [];
        for (var i = 0; i < states.Count; i++)
        {
            var (state, queue, idle) = (states[i], states[i] / place[^1], Idle(states[i]));
            var present = queue + depot.Bays - idle.Length;
            var next = place[..^1]
                .Except(idle)
                .Select(unit =>
                    (
                        To: state / unit % radix < depot.Phases ? state + unit : state - (depot.Phases * unit) + (queue > 0 ? unit - place[^1] : 0),
                        Rate: depot.Phases / depot.Hours
                    )
                );
            foreach (
                var (to, rate) in present < depot.Room ? next.Append((state + idle.FirstOrDefault(place[^1]), depot.ArrivalsWith(present))) : next
            )
            {
                states.AddRange(states.Contains(to) ? [] : [to]);
                moves.Add((i, states.IndexOf(to), rate));
            }
        }

        var balance = Matrix<double>.Build.Dense(states.Count, states.Count);
        foreach (var (from, to, rate) in moves)
        {
            balance[to, from] += rate;
            balance[from, from] -= rate;
        }

        balance.SetRow(0, [.. states.Select(_ => 1.0)]);
        var chances = balance.Solve(Vector<double>.Build.Dense(states.Count, i => i == 0 ? 1 : 0));
        return (
            states.Select((state, i) => chances[i] * (state / place[^1])).Sum(),
            states.Select((state, i) => chances[i] * Idle(state).Length).Sum()
        );
    }
}
