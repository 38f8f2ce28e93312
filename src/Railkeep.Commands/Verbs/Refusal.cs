namespace Railkeep.Commands.Verbs;

/// <summary>Why a command gave no answer, in the same words for the terminal and the browser.</summary>
internal static class Refusal
{
    public const int Defect = 1,
        BadInput = 2,
        NoAnswer = 3,
        Stopped = 130;

    /// <summary>The exit code and the words for whatever stopped a command.</summary>
    public static (int Code, Message Words) Explain(Exception caught) =>
        caught switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            InputException fault => (BadInput, $"Error: {fault.Words}"),
            NoAnswerException fault => (NoAnswer, $"No answer: {fault.Reason}"),
            OperationCanceledException => (Stopped, $"Stopped. Nothing was written."),
            OutOfMemoryException => (BadInput, $"Error: this input needs more memory than the machine has free. Split it, or close other programs."),
            _ => (
                Defect,
                $"Railkeep has a fault of its own here ({caught.GetType().Name}: {caught.Message}). Please report it with the command and its input."
            ),
        };
}
