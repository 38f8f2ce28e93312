namespace Railkeep;

/// <summary>The input is sound but has no answer: no feasible plan, no steady state, no finite estimate, or a solver that did not converge.</summary>
public sealed class NoAnswerException : Exception
{
    internal NoAnswerException(Message reason) => Reason = reason;

    /// <summary>Why there is no answer, and what would give one.</summary>
    public Message Reason { get; }

    public override string Message => Reason.ToString();
}
