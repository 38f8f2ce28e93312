namespace Railkeep;

/// <summary>The input is wrong. The message says where, and what to do about it.</summary>
public sealed class InputException : Exception
{
    internal InputException(Message problem, Place? place = null)
    {
        Problem = problem;
        Place = place;
    }

    /// <summary>What is wrong and the remedy, without the place.</summary>
    public Message Problem { get; }

    /// <summary>Where the value was written, if it came from a file.</summary>
    public Place? Place { get; }

    public override string Message => Words.ToString();

    internal Message Words => Place?.Say(Problem) ?? Problem;

    /// <summary>Builds a domain value, and gives any complaint about it the place that it was read from.</summary>
    internal static T At<T>(Place place, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InputException fault) when (fault.Place is null)
        {
            throw new InputException(fault.Problem, place);
        }
    }

    internal static void At(Place place, Action check) => At(place, () =>
    {
        check();
        return true;
    });
}
