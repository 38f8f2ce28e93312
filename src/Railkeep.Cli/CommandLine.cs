using System.CommandLine;
using System.CommandLine.Parsing;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Text;
using Railkeep.Messages;
using Railkeep.Reports.Translations;

namespace Railkeep.Cli;

/// <summary>Turns arguments into a verb and the text of its fields.</summary>
internal static class CommandLine
{
    public static Field<bool> Json { get; } = Field.Flag("json", $"Print one JSON object and nothing else.");

    public static Field<string> Html { get; } = Field.Output("html", $"Write a report with charts to this file.");

    public static Field<string> LanguageCode { get; } =
        Field.Choice(
            "language",
            $"The language of the answer, the reports and the messages. JSON is always the same.",
            new Vocabulary<string>(("en", "en"), ("uk", "uk"), ("ru", "ru"))
        );

    /// <summary>The language asked for, found before parsing so that help and complaints about the other arguments are in it too.</summary>
    public static Language LanguageOf(string[] args) =>
        Languages.Of(
            args.Select(
                    (arg, i) =>
                        i > 0 && args[i - 1] == "--language" ? arg
                        : arg.Split('=') is ["--language", var code] ? code
                        : null
                )
                .LastOrDefault(code => code is not null)
                ?.ToLowerInvariant()
        );

    /// <summary>Null where the arguments asked for help or the version, which has then been printed.</summary>
    public static (Verb Verb, Dictionary<string, string[]> Given)? Parse(
        string[] args,
        IReadOnlyList<Verb> verbs,
        TextWriter output,
        Language language
    )
    {
        var root = new Command(
            "railkeep",
            language.Say($"Railkeep plans the maintenance of railway vehicles and fixed assets. To begin: railkeep import orders.xlsx km.xlsx --out my-depot")
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };

        // Only the verb that was named is built in full, which keeps start-up short.
        var named = verbs.Where(verb => args.Length > 0 && verb.Name.Split(' ')[0] == args[0]).ToList();
        var commands = (named.Count > 0 ? named : verbs).ToDictionary(verb => Add(root, verb, withFields: named.Count > 0, language));
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        if (parsed.Action is not null and not System.CommandLine.Invocation.ParseErrorAction)
        {
            parsed.Invoke(new InvocationConfiguration { Output = output });
            return null;
        }

        var command = parsed.CommandResult.Command;
        if (!commands.TryGetValue(command, out var chosen))
        {
            var word = parsed.UnmatchedTokens is [var first, ..] ? first : "";
            var names = command.Subcommands.Select(other => other.Name).ToList();
            throw new InputException(
                word is [not '-', ..]
                    ? (Message)$"\"{word}\" is not a command. {Spelling.Suggest(word, names)}"
                    : $"A command comes first. Use one of: {names:all}."
            );
        }

        Refuse(parsed, chosen);
        return (
            chosen,
            parsed
                .CommandResult.Children.Where(child => child is OptionResult { Implicit: false } || child.Tokens.Count > 0)
                .ToDictionary(
                    child => child is OptionResult option ? option.Option.Name[2..] : ((ArgumentResult)child).Argument.Name,
                    child => child.Tokens.Select(token => token.Value).ToArray()
                )
        );
    }

    private static void Refuse(ParseResult parsed, Verb verb)
    {
        var command = parsed.CommandResult.Command;
        var positional = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (positional.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw new InputException(
                $"{verb.Name} has no option {unknown}. {Spelling.Suggest(unknown, command.Options.Select(option => option.Name))}"
            );
        }

        // The parser would take the next option for a missing value, and write a report to a file named --json.
        foreach (var option in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            if (option.Tokens.FirstOrDefault(token => token.Value is ['-', '-', >= 'a' and <= 'z', ..] or "-h" or "-?") is { } next)
            {
                throw new InputException($"{option.Option.Name} needs a value, but is followed by {next.Value}. Put its value after it.");
            }
        }

        if (parsed.Errors is [var error, ..])
        {
            if (!positional.Any() && verb.Fields.FirstOrDefault(field => field is { IsArgument: true, Required: true }) is { } missing)
            {
                throw new InputException($"{missing.Label} is needed. {missing.Help}");
            }

            throw new InputException($"{error.Message} See: railkeep {verb.Name} --help");
        }
    }

    private static Command Add(Command root, Verb verb, bool withFields, Language language)
    {
        var words = verb.Name.Split(' ');
        var command = new Command(words[^1], language.Say(verb.Summary));
        var parent = words.Length == 1 ? root : root.Subcommands.FirstOrDefault(group => group.Name == words[0]);
        if (parent is null)
        {
            root.Subcommands.Add(parent = new Command(words[0], language.Say($"Several policies; see: railkeep {words[0]} --help")));
        }

        parent.Subcommands.Add(command);
        foreach (
            var field in withFields ? [.. verb.Fields, .. verb.HasReport ? [Html] : Array.Empty<Field>(), Json, LanguageCode] : Array.Empty<Field>()
        )
        {
            var help = language.Say(field.Required && !field.IsArgument ? $"Required. {field.Help}" : field.Help);
            if (field is { IsArgument: true, Repeats: true })
            {
                command.Arguments.Add(new Argument<string[]>(field.Name) { Description = help, Arity = ArgumentArity.ZeroOrMore });
            }
            else if (field.IsArgument)
            {
                command.Arguments.Add(
                    new Argument<string>(field.Name)
                    {
                        Description = help,
                        Arity = field.Required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
                    }
                );
            }
            else
            {
                command.Options.Add(
                    field switch
                    {
                        { Kind: FieldKind.Flag } => new Option<bool>(field.Label) { Description = help, Arity = ArgumentArity.Zero },
                        { Repeats: true } => new Option<string[]>(field.Label)
                        {
                            Description = help,
                            HelpName = field.Placeholder,
                            Arity = ArgumentArity.OneOrMore,
                        },
                        _ => new Option<string>(field.Label) { Description = help, HelpName = field.Placeholder },
                    }
                );
            }
        }

        return command;
    }
}
