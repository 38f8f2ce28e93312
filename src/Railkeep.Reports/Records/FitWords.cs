using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

/// <summary>The wording that every report on fitted laws shares.</summary>
internal static class FitWords
{
    public static Message Name(LawKind law) =>
        law switch
        {
            LawKind.Exponential => $"exponential",
            LawKind.Weibull => $"Weibull",
            LawKind.Gamma => $"gamma",
            LawKind.Lognormal => $"lognormal",
            LawKind.LogLogistic => $"log-logistic",
            LawKind.Normal => $"normal",
            _ => throw new ArgumentOutOfRangeException(nameof(law)),
        };

    /// <summary>A sum of Weibull hazards is named as such, and not by its nearest family.</summary>
    public static Message Name(LifeLaw life) => life is WeibullSum ? $"early, random and wear-out failures" : Name(life.Kind);

    public static Message Parameter(string name) =>
        name switch
        {
            "shape" => $"shape",
            "scale" => $"scale",
            "mean" => $"mean",
            "retained" => $"retained age",
            _ => $"{name}",
        };

    /// <summary>With the unit of usage, where the parameter has one.</summary>
    public static Message Parameter(string name, LawKind law, Units units) =>
        name is "scale" or "mean" || law == LawKind.Normal ? units.InUsage(Parameter(name)) : Parameter(name);

    public static Message Parameters(IReadOnlyDictionary<string, double> parameters) =>
        $"{parameters.Select(pair => (Message)$"{Parameter(pair.Key)} {pair.Value:4}").ToList()}";

    /// <summary>The law as an option or a table takes it, to five digits.</summary>
    public static string Typed(LifeLaw life) =>
        Laws.Create(life.Kind, [.. life.Values.Select(value => Messages.Numerals.Round(value, 5))]).ToString();

    public static Message Range(BoundedValue value) =>
        double.IsFinite(value.High) ? (Message)$"{value.Low:3} to {value.High:3}" : $"{value.Low:3} or more";

    /// <summary>The estimate, or its lower bound where that is all there is.</summary>
    public static Message Value(BoundedValue value) =>
        double.IsFinite(value.Value) || value.Low == 0 ? (Message)$"{value.Value:3}" : $"over {value.Low:3}";

    public static Message Usage(this Units units, double estimate) => units.Of(Messages.Numerals.Round(estimate, 3));

    public static Message Short(AgeEffect verdict) =>
        verdict switch
        {
            AgeEffect.WearsOut => $"yes",
            AgeEffect.EarlyFailures => $"no, fails early",
            AgeEffect.Assumed => $"assumed",
            _ => $"not proved",
        };

    /// <summary>A p-value, which below one in a thousand says no more by its digits.</summary>
    public static Message Chance(double p) => p < 0.001 ? (Message)$"< {0.001}" : $"{p:2}";

    public static Message Verdict(WearOut wear, LawFit fit) => Verdict(wear, fit.ShapeFixed ? fit.Shape.Value : 1, fit.Failures, fit.Confidence);

    public static Message Verdict(WearOut wear, double fixedShape, long failures, double confidence) =>
        (wear.Verdict, wear.WeibullShape) switch
        {
            (AgeEffect.Assumed, _) =>
                $"The shape was fixed at {fixedShape:exact}, so whether the part wears out is your assumption and not a finding.",
            (AgeEffect.WearsOut, { } shape) =>
                $"The part wears out, so planned renewal can pay: its Weibull shape of {shape.Value:3} is above 1 ({confidence:%} bounds: {Range(shape)}).",
            (AgeEffect.EarlyFailures, { } shape) =>
                $"The part fails most when new, so planned renewal would add failures; look at fitting and quality. Its Weibull shape is {shape.Value:3} ({confidence:%} bounds: {Range(shape)}).",
            (_, { } shape) when failures >= WearOut.FewestFailures =>
                $"The records do not prove that the part wears out, so planned renewal may gain nothing: its Weibull shape of {shape.Value:3} may be 1 ({confidence:%} bounds: {Range(shape)}).",
            _ => $"There are too few failures to tell whether the part wears out.",
        };

    public static Message BoundsMethod(double confidence) =>
        $"Bounds are two-sided at {confidence:%}: likelihood-ratio bounds below {RatioBounds.FewFailures} failures, and from standard errors above. They hold only if the law is the right one.";

    public static Message Independence =>
        $"Parts are taken to be alike and to fail independently, and a part's removal or survival to say nothing about when it would have failed.";

    public static Grid Estimates(Message caption, IEnumerable<(Message Name, BoundedValue Value, double Error)> rows, double confidence) =>
        Grid.Of(rows, caption)
            .Words($"Quantity", row => row.Name)
            .Quantity($"Estimate", row => Value(row.Value))
            .Number($"Standard error", row => double.IsFinite(row.Error) && row.Error > 0 ? row.Error : null, "2")
            .Quantity($"{confidence:%} bounds", row => row.Value.Low == row.Value.High ? $"fixed" : Range(row.Value));

    /// <summary>A row for each of many fits; a row with no fit keeps its counts.</summary>
    public static Grid<T> Columns<T>(Grid<T> grid, Func<T, LifeAnalysis?> analysis, Units units) =>
        grid.Words($"Law", item => analysis(item) is { } found ? Name(found.Best.Law) : $"no estimate")
            .Number($"Shape", item => analysis(item)?.WearOut.WeibullShape?.Value, ".2")
            .Quantity(units.InUsage($"B10"), item => analysis(item) is { } found ? Value(found.Best.B10) : null)
            .Quantity(units.InUsage($"Mean"), item => analysis(item) is { } found ? Value(found.Best.MeanLife) : null)
            .Words($"Wears out", item => analysis(item) is { } found ? Short(found.WearOut.Verdict) : null);
}
