using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>A log-likelihood at a point, with its gradient and minus its second derivatives.</summary>
internal sealed record HazardSlope(double Height, Vector<double> Gradient, Matrix<double> Information);

/// <summary>
/// The Weibull likelihood under proportional hazards. ln H = θ·c for the columns c = (ln(age/unit), 1, terms…), so θ₀ is the shape. A failure
/// adds ln(θ₀·H/age), every exit takes away its H, and a late entry gives its H back. All derivatives are sums of H·c and H·c·cᵀ.
/// </summary>
/// <param name="Terms">The columns from <see cref="FirstTerm"/> on.</param>
internal sealed record HazardLikelihood(LifeRows Rows, IReadOnlyList<CovariateTerm> Terms, CancellationToken Cancellation)
{
    public const int FirstTerm = 2;

    // A block's columns stay in the first-level cache.
    private const int Block = 512;

    // Stands for the logarithm of an age of 0: H then vanishes for any shape, even times the square of this.
    private const double Birth = -1e6;

    /// <summary>The rows that are left out; null for none.</summary>
    public bool[]? Omitted { get; init; }

    public int Size => FirstTerm + Terms.Count;

    /// <summary>The logarithm of the unit of age, which keeps the first column near 0.</summary>
    public double LogUnit { get; } =
        Math.Log(Math.Max(TensorPrimitives.Sum<double>(Rows.Ages) / Rows.Length, Rows.Uppers.FirstOrDefault(double.IsFinite) / 2));

    private double[] LogAges { get; } = Logs(Rows.Ages);

    private double[] LogEntries { get; } = Logs(Rows.Entries);

    /// <summary>ln H of a row's part at an age.</summary>
    public double LogHazard(Vector<double> theta, int row, double age) => theta * Columns(row, age);

    /// <param name="stride">Takes only one block of rows in so many.</param>
    /// <param name="exitsOnly">At θ = 0 the information is then the columns' cross products.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HazardSlope At(Vector<double> theta, int stride = 1, bool exitsOnly = false)
    {
        var sums = new Sums(theta.ToArray());
        Span<double> weights = stackalloc double[Block],
            failures = stackalloc double[Block];
        weights.Fill(1);
        for (var start = 0; start < Rows.Length; start += stride * Block)
        {
            Cancellation.ThrowIfCancellationRequested();
            var length = Math.Min(Block, Rows.Length - start);
            Weigh(start, weights[..length], failures[..length]);
            Fill(sums, LogAges, start, length);
            sums.Add(weights[..length], failures[..length], 1);
            if (LogEntries.Length > 0 && !exitsOnly)
            {
                Fill(sums, LogEntries, start, length);
                sums.Add(weights[..length], [], -1);
            }
        }

        var (shape, gradient) = (theta[0], CreateVector.Dense(sums.Gradient));
        var information = CreateMatrix.Dense(Size, Size, (i, j) => sums.Products[(Math.Max(i, j) * Size) + Math.Min(i, j)]);
        if (exitsOnly)
        {
            return new(0, gradient, information);
        }

        var height = sums.Height + (sums.Failures * (Math.Log(shape) - LogUnit));
        gradient[0] += sums.Failures / shape;
        information[0, 0] += sums.Failures / (shape * shape);
        for (var row = 0; row < Rows.Uppers.Length; row++)
        {
            height += Rows.IsWindow(row) && Omitted?[row] != true && row / Block % stride == 0 ? AddWindow(theta, row, gradient, information) : 0;
        }

        return new(height, gradient, information);
    }

    private static double[] Logs(double[] ages)
    {
        var logs = GC.AllocateUninitializedArray<double>(ages.Length);
        TensorPrimitives.Log(ages, logs);
        TensorPrimitives.Max(logs, Birth, logs);
        return logs;
    }

    private Vector<double> Columns(int row, double age)
    {
        var log = Math.Max(Birth, Math.Log(age)) - LogUnit;
        return CreateVector.Dense<double>([log, 1, .. Terms.Select(term => term.At(row) * (term.GrowsWithAge ? log : 1))]);
    }

    // The part counts as a survivor to the lower age, and adds ln(1 − e^−D) for the hazard D within its window.
    private double AddWindow(Vector<double> theta, int row, Vector<double> gradient, Matrix<double> information)
    {
        var (lower, upper, count) = (Columns(row, Rows.Ages[row]), Columns(row, Rows.Uppers[row]), Rows.CountAt(row));
        var (from, to) = (Rows.Ages[row] > 0 ? Math.Exp(theta * lower) : 0, Math.Exp(theta * upper));
        var (rise, odds) = ((to * upper) - (from * lower), 1 / LogSpace.Expm1(to - from));
        for (var i = 0; i < Size; i++)
        {
            gradient[i] += count * odds * rise[i];
            for (var j = 0; j < Size; j++)
            {
                information[i, j] += count * odds * (((1 + odds) * rise[i] * rise[j]) - (to * upper[i] * upper[j]) + (from * lower[i] * lower[j]));
            }
        }

        return count * LogSpace.Complement(from - to);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int start, Span<double> weights, Span<double> failures)
    {
        var failed = Rows.Failed.AsSpan(start, failures.Length);
        for (var i = 0; i < failed.Length; i++)
        {
            failures[i] = Unsafe.BitCast<bool, byte>(failed[i]);
        }

        if (Omitted is not null || Rows.Counts.Length + Rows.Uppers.Length > 0)
        {
            for (var i = 0; i < weights.Length; i++)
            {
                weights[i] = Omitted?[start + i] == true ? 0 : Rows.CountAt(start + i);
                failures[i] *= Rows.IsWindow(start + i) ? 0 : weights[i];
            }
        }
    }

    private void Fill(Sums sums, double[] logs, int start, int length)
    {
        TensorPrimitives.Subtract(logs.AsSpan(start, length), LogUnit, sums.Column(0, length));
        for (var k = 0; k < Terms.Count; k++)
        {
            Terms[k].Fill(start, sums.Column(0, length), sums.Column(FirstTerm + k, length));
        }
    }

    private sealed class Sums
    {
        private readonly double[] theta,
            room;

        public Sums(double[] theta)
        {
            (this.theta, room) = (theta, new double[(theta.Length + 2) * Block]);
            (Gradient, Products) = (new double[theta.Length], new double[theta.Length * theta.Length]);
            Column(1, Block).Fill(1);
        }

        public double Height { get; private set; }

        public double Failures { get; private set; }

        public double[] Gradient { get; }

        /// <summary>The lower triangle, by rows.</summary>
        public double[] Products { get; }

        public Span<double> Column(int index, int length) => room.AsSpan(index * Block, length);

        /// <param name="sign">1 for exits, and -1 for entries.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(ReadOnlySpan<double> weights, ReadOnlySpan<double> failures, int sign)
        {
            // Near underflow an exponential leaves the vector loop for a slow one.
            const double farthest = 600;
            var (size, length) = (theta.Length, weights.Length);
            Span<double> hazards = Column(size, length),
                weighted = Column(size + 1, length);
            hazards.Clear();
            for (var k = 0; k < size; k++)
            {
                TensorPrimitives.MultiplyAdd(Column(k, length), theta[k], hazards, hazards);
            }

            if (!failures.IsEmpty)
            {
                Height += TensorPrimitives.Dot(failures, hazards) - TensorPrimitives.Dot(failures, Column(0, length));
                Failures += TensorPrimitives.Sum(failures);
            }

            TensorPrimitives.Max(hazards, -farthest, hazards);
            TensorPrimitives.Exp(hazards, hazards);
            TensorPrimitives.Multiply(hazards, weights, hazards);
            Height -= sign * TensorPrimitives.Sum<double>(hazards);
            for (var i = 0; i < size; i++)
            {
                TensorPrimitives.Multiply(hazards, Column(i, length), weighted);
                Gradient[i] +=
                    (failures.IsEmpty ? 0 : TensorPrimitives.Dot(failures, Column(i, length))) - (sign * TensorPrimitives.Sum<double>(weighted));
                for (var j = 0; j <= i; j++)
                {
                    Products[(i * size) + j] += sign * TensorPrimitives.Dot<double>(weighted, Column(j, length));
                }
            }
        }
    }
}
