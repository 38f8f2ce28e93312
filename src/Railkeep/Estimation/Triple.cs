namespace Railkeep.Estimation;

/// <summary>A parabola's three coefficients. A fleet's wear fit takes millions of 3 × 3 steps, which Math.NET's matrices would each allocate for.</summary>
internal readonly record struct Triple(double A, double B, double C)
{
    public static Triple operator +(Triple x, Triple y) => new(x.A + y.A, x.B + y.B, x.C + y.C);

    public static Triple operator -(Triple x, Triple y) => new(x.A - y.A, x.B - y.B, x.C - y.C);

    public static Triple operator *(double k, Triple x) => new(k * x.A, k * x.B, k * x.C);

    public double Dot(Triple other) => (A * other.A) + (B * other.B) + (C * other.C);
}

/// <summary>A 3 × 3 matrix by rows.</summary>
internal readonly record struct Square(Triple A, Triple B, Triple C)
{
    public double Trace => A.A + B.B + C.C;

    public static Square operator +(Square x, Square y) => new(x.A + y.A, x.B + y.B, x.C + y.C);

    public static Square operator *(double k, Square x) => new(k * x.A, k * x.B, k * x.C);

    public static Triple operator *(Square x, Triple y) => new(x.A.Dot(y), x.B.Dot(y), x.C.Dot(y));

    public static Square operator *(Square x, Square y) => new(y.Mix(x.A), y.Mix(x.B), y.Mix(x.C));

    public static Square Diagonal(double a, double b, double c) => new(new(a, 0, 0), new(0, b, 0), new(0, 0, c));

    public static Square Outer(Triple x) => new(x.A * x, x.B * x, x.C * x);

    /// <summary>x'Mx.</summary>
    public double Form(Triple x) => x.Dot(this * x);

    public Square Symmetric() => 0.5 * (this + new Square(new(A.A, B.A, C.A), new(A.B, B.B, C.B), new(A.C, B.C, C.C)));

    /// <summary>By Gauss-Jordan elimination with pivoting; cofactors lose all their digits on readings with next to no noise.</summary>
    public (Square Inverse, double AbsoluteDeterminant) Invert()
    {
        Span<(Triple Row, Triple Result)> rows = [(A, new(1, 0, 0)), (B, new(0, 1, 0)), (C, new(0, 0, 1))];
        double determinant = 1;
        for (var k = 0; k < 3; k++)
        {
            double Cell(Triple row) =>
                k == 0 ? row.A
                : k == 1 ? row.B
                : row.C;
            for (var i = k + 1; i < 3; i++)
            {
                (rows[k], rows[i]) = Math.Abs(Cell(rows[i].Row)) > Math.Abs(Cell(rows[k].Row)) ? (rows[i], rows[k]) : (rows[k], rows[i]);
            }

            var pivot = Cell(rows[k].Row);
            determinant *= Math.Abs(pivot);
            rows[k] = (1 / pivot * rows[k].Row, 1 / pivot * rows[k].Result);
            for (var i = 0; i < 3; i++)
            {
                var factor = i == k ? 0 : Cell(rows[i].Row);
                rows[i] = (rows[i].Row - (factor * rows[k].Row), rows[i].Result - (factor * rows[k].Result));
            }
        }

        return (new Square(rows[0].Result, rows[1].Result, rows[2].Result), determinant);
    }

    private Triple Mix(Triple weights) => (weights.A * A) + (weights.B * B) + (weights.C * C);
}
