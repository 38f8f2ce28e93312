using System.Runtime.CompilerServices;

namespace Railkeep;

/// <summary>The values that a quantity may take. Domain types, tables, studies and options all check against these.</summary>
/// <param name="Wanted">Completes "Give …".</param>
internal sealed record Bound(double Least, double Most, Message Wanted, bool Whole = false)
{
    // Far above any real quantity, and low enough that products and squares stay finite.
    private const double Huge = 1e100;

    public static Bound Any { get; } = new(-Huge, Huge, $"a number of ordinary size");

    public static Bound Positive { get; } = new(1 / Huge, Huge, $"a number above zero");

    public static Bound NotNegative { get; } = new(0, Huge, $"zero or more");

    public static Bound Share { get; } = new(0, 1, $"a share from 0 to 1");

    public static Bound Probability { get; } = new(1 / Huge, Math.BitDecrement(1), $"a share above 0 and below 1");

    public static Bound Count { get; } = new(1, int.MaxValue, $"a whole number, 1 or more", Whole: true);

    public static Bound CountOrZero { get; } = new(0, int.MaxValue, $"a whole number, 0 or more", Whole: true);

    public static Bound Between(double least, double most) => new(least, most, $"a number from {least:exact} to {most:exact}");

    public static Bound WholeBetween(int least, int most) => new(least, most, $"a whole number from {least} to {most}", Whole: true);

    public bool Allows(double value) => value >= Least && value <= Most && (!Whole || double.IsInteger(value));

    /// <summary>The complaint about a value, quoted as the user wrote it.</summary>
    public Message Refuse(string written) => $"{written} is out of range. Give {Wanted}.";

    public double Check(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Allows(value) ? value : throw new InputException($"{name} cannot be {value:plain}. Give {Wanted}.");

    public int Check(int value, [CallerArgumentExpression(nameof(value))] string name = "") => (int)Check((double)value, name);

    public double? Check(double? value, [CallerArgumentExpression(nameof(value))] string name = "") => value is { } given ? Check(given, name) : null;

    public int? Check(int? value, [CallerArgumentExpression(nameof(value))] string name = "") => value is { } given ? Check(given, name) : null;
}
