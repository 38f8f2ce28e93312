using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Railkeep.Cli.Tests;

/// <summary>Finds the template of every message in the product, by following the compiler's calls to the interpolation handler.</summary>
internal static class MessageTemplates
{
    /// <summary>Each template, with the first type that uses it.</summary>
    public static IReadOnlyDictionary<string, string> All { get; } = Find();

    private static Dictionary<string, string> Find()
    {
        Dictionary<string, string> templates = [];
        foreach (var project in (string[])["", ".Scheduling", ".Files", ".Reports", ".Commands", ".Web", ".Cli"])
        {
            using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"Railkeep{project}.dll"));
            foreach (var type in module.GetTypes().OrderBy(type => type.FullName, StringComparer.Ordinal))
            {
                foreach (var template in type.Methods.Where(method => method.HasBody).SelectMany(In))
                {
                    templates.TryAdd(template, type.FullName.Split('/')[0]);
                }
            }
        }

        return templates;
    }

    // The constructor is told the literal length and the number of holes, which shows where a message ends even with others nested in it.
    private static IEnumerable<string> In(MethodDefinition method)
    {
        Stack<(StringBuilder Text, int Letters, int Holes, int Hole)> open = new();
        foreach (var call in method.Body.Instructions.Where(step => step.Operand is MethodReference { DeclaringType.FullName: "Railkeep.Message" }))
        {
            var (name, text) = (((MethodReference)call.Operand).Name, call.Previous.Operand as string);
            if (name is not (".ctor" or "AppendLiteral" or "AppendFormatted"))
            {
                continue;
            }

            var top =
                name == ".ctor"
                    ? (Text: new StringBuilder(), Letters: Whole(call.Previous.Previous), Holes: Whole(call.Previous), Hole: 0)
                    : open.Pop();
            top = name switch
            {
                "AppendLiteral" => (top.Text.Append(text), top.Letters - text!.Length, top.Holes, top.Hole),
                "AppendFormatted" => (
                    top.Text.Append('{').Append(top.Hole).Append(text is null ? "" : ":" + text).Append('}'),
                    top.Letters,
                    top.Holes,
                    top.Hole + 1
                ),
                _ => top,
            };
            if (top.Letters == 0 && top.Hole == top.Holes)
            {
                yield return top.Text.ToString();
            }
            else
            {
                open.Push(top);
            }
        }

        Assert.Empty(open);
    }

    private static int Whole(Instruction load) =>
        load.Operand switch
        {
            int value => value,
            sbyte value => value,
            _ => load.OpCode.Code - Code.Ldc_I4_0,
        };
}
