namespace Railkeep.Web.Calculators;

/// <summary>A life law as separate fields, which the command line takes as one text such as weibull:mean=400000,sd=133000.</summary>
internal static class LifeEntry
{
    public const string Way = "life.way",
        Family = "life.law",
        FromFile = "file";

    private const string ByShape = "shape";

    public static IReadOnlyList<(string, Message)> Ways { get; } =
    [("", $"Mean and deviation"), (ByShape, $"Weibull shape and scale"), (FromFile, $"From a file of records")];

    public static IReadOnlyList<(string Name, Message Label)> Parts(string way) =>
        way switch
        {
            FromFile => [],
            ByShape => [("life.shape", $"Shape"), ("life.scale", $"Scale")],
            _ => [("life.mean", $"Mean life"), ("life.sd", $"Deviation of life"), (Family, $"Kind of law")],
        };

    /// <summary>Null where nothing is filled in.</summary>
    public static string? Write(Func<string, string> typed)
    {
        var family = typed(Way) != ByShape && typed(Family).Length > 0 ? typed(Family) : "weibull";
        var numbers = Parts(typed(Way)).Select(part => part.Name).Where(name => name != Family).ToList();
        string Number(string name) =>
            typed(name).Length > 0 ? InputException.At(new Place(name), () => Files.Editing.TypedNumber.Invariant(typed(name)))
            : family == "exponential" && name == "life.sd" ? Number("life.mean")
            : throw new InputException($"Fill this in.", new Place(name));
        return numbers.TrueForAll(name => typed(name).Length == 0)
            ? null
            : $"{family}:{string.Join(';', numbers.Select(name => $"{name.Split('.')[1]}={Number(name)}"))}";
    }
}
