namespace Railkeep.Simulation;

/// <param name="Hours">Working hours.</param>
internal readonly record struct BayWork(int Vehicle, double Hours, double Arrived, bool Unplanned);

/// <summary>A shop's bays and its queue: first come, first served, or with unplanned work first. A job is never interrupted.</summary>
internal sealed class Workshop(int bays, bool unplannedFirst)
{
    private readonly Queue<BayWork> urgent = new();
    private readonly Queue<BayWork> others = new();

    public int Busy { get; private set; }

    public int Waiting => urgent.Count + others.Count;

    public bool HasFreeBay => Busy < bays;

    /// <summary>True if the job gets a bay at once; otherwise it queues.</summary>
    public bool Admit(in BayWork job)
    {
        if (Busy < bays)
        {
            Busy++;
            return true;
        }

        (unplannedFirst && job.Unplanned ? urgent : others).Enqueue(job);
        return false;
    }

    /// <summary>Frees a bay. True if a waiting job takes it.</summary>
    public bool Release(out BayWork next)
    {
        if (urgent.TryDequeue(out next) || others.TryDequeue(out next))
        {
            return true;
        }

        Busy--;
        return false;
    }
}
