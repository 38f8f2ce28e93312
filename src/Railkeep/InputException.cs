namespace Railkeep;

internal enum InputKind
{
    Option,
    Key,
    Column,
}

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

    /// <summary>Set where something needed was left out, so that a form can ask for it in its own way.</summary>
    internal (InputKind Kind, string Name)? Missing { get; init; }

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

    internal InputException About(InputKind kind, string missing) => new(Problem, Place) { Missing = (kind, missing) };

    internal static void At(Place place, Action check) => At(place, () =>
        {
            check();
            return true;
        });
}
