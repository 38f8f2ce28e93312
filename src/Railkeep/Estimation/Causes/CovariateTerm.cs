using System.Numerics.Tensors;

namespace Railkeep.Estimation;

/// <summary>One column of a regression: a quantity, brought to a mean of 0 and a range of 1, or the indicator of one word.</summary>
/// <param name="Word">An index into the covariate's words; -1 for a quantity.</param>
internal sealed record CovariateTerm(Covariate Covariate, int Word = -1)
{
    /// <summary>True for the term times ln(age), which lets its effect change with age.</summary>
    public bool GrowsWithAge { get; init; }

    public double Centre => Word < 0 ? Covariate.Mean : 0;

    public double Range => Word < 0 && Covariate.Most > Covariate.Least ? Covariate.Most - Covariate.Least : 1;

    public double At(int row) =>
        Word < 0 ? (Covariate.Numbers![row] - Centre) / Range
        : Covariate.Codes[row] == Word ? 1
        : 0;

    public void Fill(int start, ReadOnlySpan<double> logAges, Span<double> column)
    {
        if (Word < 0)
        {
            TensorPrimitives.Subtract(Covariate.Numbers.AsSpan(start, column.Length), Centre, column);
            TensorPrimitives.Multiply(column, 1 / Range, column);
        }
        else
        {
            var codes = Covariate.Codes.AsSpan(start, column.Length);
            for (var i = 0; i < codes.Length; i++)
            {
                column[i] = codes[i] == Word ? 1 : 0;
            }
        }

        if (GrowsWithAge)
        {
            TensorPrimitives.Multiply(column, logAges, column);
        }
    }
}
