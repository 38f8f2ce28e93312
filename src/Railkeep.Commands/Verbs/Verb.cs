namespace Railkeep.Commands.Verbs;

/// <summary>A command: the fields that it takes and how it answers. The command line and its help are made from this.</summary>
/// <param name="name">As typed; two words, such as "interval age", make a subcommand.</param>
internal abstract class Verb(string name)
{
    public string Name => name;

    public abstract Message Summary { get; }

    public abstract IReadOnlyList<Field> Fields { get; }

    /// <summary>False for a command with no report for --html.</summary>
    public virtual bool HasReport => true;

    /// <summary>Reads the inputs and computes. It prints nothing and writes nothing; the answer carries all that.</summary>
    public abstract Answer Run(Request request);
}
