using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Tests.Policies;

public class AgesOnRecordTests
{
    // Always renewed at 100, with a few failures before.
    private static readonly LifeLaw Fitted = LawFit
        .Of(LifeSample.Of([45, 70, 80, 95, 100], [true, true, true, true, false], counts: [1, 1, 1, 1, 200]), LawKind.Weibull)
        .Life!;

    [Theory]
    [InlineData(1_000, false)]
    [InlineData(4, true)]
    [InlineData(1, true)]
    public void A_policy_says_when_it_takes_parts_past_the_oldest_on_record(double failureCost, bool beyond)
    {
        var plan = AgeReplacement.Optimize(Fitted, new Costs(1, failureCost));

        Assert.Equal(beyond, !(plan.Interval <= 100));
        Assert.Equal(beyond, plan.Warnings.Any(warning => warning.ToString().Contains("beyond the ages on record", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_typed_law_has_no_record_to_leave() =>
        Assert.Empty(AgeReplacement.Optimize(new Weibull(Fitted.Parameters["shape"], Fitted.Parameters["scale"]), new Costs(1, 4)).Warnings);
}
