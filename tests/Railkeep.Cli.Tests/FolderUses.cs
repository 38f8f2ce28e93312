using Mono.Cecil;

namespace Railkeep.Cli.Tests;

/// <summary>Which namespaces of the product use which, read from the compiled code.</summary>
internal static class FolderUses
{
    public static IReadOnlyList<string> Projects { get; } =
    [.. Directory.GetDirectories(Path.Combine(Scratch.Project, "src")).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal)];

    /// <summary>Each use of one of the product's types by another; a nested type counts as the one that holds it.</summary>
    public static IReadOnlyList<(Part User, Part Used)> All { get; } = [.. Projects.SelectMany(In)];

    private static List<(Part, Part)> In(string project)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, project + ".dll"));
        return
        [
            .. module
                .GetTypes()
                .SelectMany(type => Mentioned(type).SelectMany(Within).Distinct(), (type, used) => (User: PartOf(type), Used: PartOf(used)))
                .Where(use => use.User.IsOurs && use.Used.IsOurs)
                .Distinct(),
        ];
    }

    private static Part PartOf(TypeReference type) =>
        type.DeclaringType is { } outer
            ? PartOf(outer)
            : new Part(type.Scope is ModuleDefinition own ? own.Assembly.Name.Name : type.Scope.Name, type.Namespace, type.Name);

    private static IEnumerable<MemberReference?> Mentioned(TypeDefinition type) =>
        [
            type,
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. type.Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions, (_, step) => step.Operand as MemberReference),
        ];

    private static IEnumerable<TypeReference> Within(MemberReference? member) =>
        member switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(Within),
            TypeSpecification wrapped => Within(wrapped.ElementType),
            TypeReference type => [type],
            FieldReference field => Within(field.DeclaringType).Concat(Within(field.FieldType)),
            GenericInstanceMethod generic => generic.GenericArguments.SelectMany(Within).Concat(Within(generic.ElementMethod)),
            MethodReference method => method
                .Parameters.Select(parameter => parameter.ParameterType)
                .Concat([method.DeclaringType, method.ReturnType])
                .SelectMany(Within),
            _ => [],
        };
}

internal sealed record Part(string Project, string Namespace, string Type)
{
    public bool IsOurs => Namespace.StartsWith("Railkeep", StringComparison.Ordinal);

    /// <summary>From its project's folder, such as "Studies/Yaml"; "." for that folder itself.</summary>
    public string Folder => Namespace == Project ? "." : Namespace[(Project.Length + 1)..].Replace('.', '/');
}
