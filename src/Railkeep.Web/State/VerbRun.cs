using Railkeep.Commands.Verbs;
using Railkeep.Files;
using Railkeep.Messages;

namespace Railkeep.Web.State;

/// <summary>One run of a command, off the page's thread, with its progress and its outcome.</summary>
internal sealed class VerbRun(Verb verb, IReadOnlyDictionary<string, string[]> given, InputFolder folder) : IProgress<double>, IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(150);

    private readonly CancellationTokenSource stop = new();

    public bool IsRunning { get; private set; } = true;

    public Message? Stage { get; private set; }

    /// <summary>The share of the stage that is done.</summary>
    public double Done { get; private set; }

    public Outcome? Outcome { get; private set; }

    public Exception? Failure { get; private set; }

    /// <summary>The readers' warnings, which often explain a failure.</summary>
    public IReadOnlyList<Message> Warnings => Failure is InputException ? folder.Warnings : [];

    public async Task Run(Language language, Action show)
    {
        var token = stop.Token;
        var work = Task.Run(
                () =>
                {
                    var answer = verb.Run(
                        new Request(given, folder)
                        {
                            Language = language,
                            Cancellation = token,
                            Progress = Begin,
                        }
                    );
                    Begin($"Writing the report");
                    token.ThrowIfCancellationRequested();
                    answer.Commit?.Invoke();
                    return new Outcome(verb.Name.Replace(' ', '-'), answer, folder, language);
                },
                token
            )
            .WaitAsync(token);
        while (await Task.WhenAny(work, Task.Delay(Tick, CancellationToken.None)) != work)
        {
            show();
        }

        try
        {
            Outcome = await work;
        }
        catch (Exception caught)
        {
            Failure = caught is AggregateException many ? many.Flatten().InnerException : caught;
        }

        IsRunning = false;
    }

    public void Report(double value) => Done = value;

    /// <summary>Stops the work, if it is still going.</summary>
    public void Dispose()
    {
        if (IsRunning)
        {
            stop.Cancel();
        }
    }

    private VerbRun Begin(Message stage)
    {
        (Stage, Done) = (stage, 0);
        return this;
    }
}
