using System.Text;
using Railkeep.Commands;
using Railkeep.Commands.Verbs;
using Railkeep.Files;
using Railkeep.Files.Caching;
using Railkeep.Files.Output;
using Railkeep.Messages;
using Railkeep.Reports;

namespace Railkeep.Cli;

/// <summary>Runs one command: parses it, answers it, writes its files, prints, and turns any refusal into a message and an exit code.</summary>
internal sealed class Tool(TextWriter output, TextWriter errors, bool onTerminal = false)
{
    // Held while files are written, so that the process is not ended between two of them.
    private readonly Lock writing = new();

    private Language language = Language.English;

    public ResultCache? Cache { get; init; }

    public static IReadOnlyList<Verb> Verbs => [.. AllVerbs.List, new ServeCommand()];

    public int Run(string[] args, CancellationToken cancellation)
    {
        language = CommandLine.LanguageOf(args);
        var progress = new ProgressLine(errors, onTerminal, language);
        var folder = new InputFolder { Cache = Cache };
        try
        {
            if (CommandLine.Parse(args, Verbs, output, language) is var (verb, given))
            {
                var request = new Request(given, folder)
                {
                    Language = language,
                    Cancellation = cancellation,
                    Progress = progress.For,
                    Announce = Announce,
                };
                request.All(CommandLine.LanguageCode);
                var answer = verb.Run(request);
                progress.Clear();
                if (!ReferenceEquals(answer, Answer.None))
                {
                    Deliver(answer, request, progress);
                }
            }

            return 0;
        }
        catch (Exception caught)
        {
            progress.Clear();
            var (code, words) = Refusal.Explain(caught);

            // A column that was passed over is often why the input is refused.
            Warn(folder.Warnings);
            errors.WriteLine(TerminalText.Harmless(language.Say(words)));
            return code;
        }
    }

    /// <summary>Ends the process, for work that was asked to stop and has not.</summary>
    public void Abandon()
    {
        lock (writing)
        {
            errors.WriteLine(language.Say(Refusal.Explain(new OperationCanceledException()).Words));
            Environment.Exit(Refusal.Stopped);
        }
    }

    private void Deliver(Answer answer, Request request, ProgressLine progress)
    {
        var rendering = new Rendering(answer, request);
        List<OutputFile> files = [.. answer.Files?.Invoke(rendering) ?? []];
        if (request.Find(CommandLine.Html) is { } report)
        {
            files.Add(new OutputFile(report, rendering.Html));
        }

        var json = request.Has(CommandLine.Json);
        var text = json ? Encoding.UTF8.GetString(rendering.Json) : TerminalText.Write(rendering.Document, language);
        List<string> written = [.. files.Select(file => file.Path)];
        lock (writing)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            OutputFiles.Write(files, request.Folder.FilesRead, () => written.InsertRange(0, answer.Commit?.Invoke() ?? []));
            progress.Clear();
        }

        Print(!json && written.Count > 0 ? text + "\n" + TerminalText.Harmless(language.Say($"Written: {written}")) + output.NewLine : text);

        // On one screen, those that stand beside the decision are not said twice.
        Warn(onTerminal && !json ? rendering.Document.Warnings : rendering.Warnings);
    }

    private void Announce(Message news) => Print(TerminalText.Harmless(language.Say(news)) + output.NewLine);

    // The output may be sent to a file on a full disk.
    private void Print(string text) =>
        OutputFiles.Guard(
            "stdout",
            () =>
            {
                output.Write(text);
                output.Flush();
            }
        );

    private void Warn(IReadOnlyList<Message> warnings)
    {
        const int mostShown = 25;
        foreach (var warning in warnings.Take(mostShown))
        {
            errors.WriteLine(TerminalText.Harmless(language.Say($"Warning: {warning}")));
        }

        if (warnings.Count > mostShown)
        {
            errors.WriteLine(language.Say($"… and {warnings.Count - mostShown:more warning|more warnings}; --json or --html gives them all."));
        }
    }
}
