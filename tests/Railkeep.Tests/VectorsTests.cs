using System.Numerics;
using Railkeep.Numerics;

namespace Railkeep.Tests;

public class VectorsTests
{
    [Fact]
    public void Rows_of_any_length_agree_with_plain_loops()
    {
        var random = new Random(1);
        for (var length = 0; length < 40; length++)
        {
            double[] Row() => [.. Enumerable.Range(0, length).Select(_ => 1 + random.NextDouble())];
            var (one, other, lesser) = (Row(), Row(), new double[length]);
            Assert.Equal(one.Append(double.PositiveInfinity).Min(), Vectors.Least(one));
            Assert.Equal(one.Zip(other, (a, b) => a * b).Sum(), Vectors.Dot(one, other), 1e-12);
            Assert.Equal(one.Zip(other, Math.Min).Sum(), Vectors.SumOfLesser(one, other, lesser), 1e-12);
            Assert.Equal(one.Zip(other, Math.Min), lesser);
        }
    }

    [Fact]
    public void The_exponential_has_ten_digits()
    {
        for (var x = 0.0; x > -700; x = (1.01 * x) - 1e-4)
        {
            Near.Equal(Math.Exp(x), Vectors.Exp(Vector.Create(x))[0], 1e-10);
        }

        Assert.InRange(Vectors.Exp(Vector.Create(double.NegativeInfinity))[0], 0, 1e-300);
    }
}
