namespace Railkeep.Estimation;

/// <summary>What there is to say about a wear trend beside its figures.</summary>
internal static class WearWarnings
{
    private const int FewUnits = 5;
    private const double FarBeyond = 1.5;
    private const double StrayDeviations = 5;

    // As shares of the way from a new unit to the limit.
    private const double NearLimit = 0.1;
    private const double MostNoise = 0.2;
    private const double JumpBack = 0.3;

    /// <summary>The reasons not to rest a limit on the trend.</summary>
    public static IEnumerable<Message> Doubts(WearTrend wear)
    {
        var (model, life) = (wear.Model, wear.UsageToLimit.Value);
        if (double.IsInfinity(wear.UsageToLimit.High))
        {
            yield return $"The readings do not prove that the value moves to the limit at all. Add later readings before relying on this.";
        }
        else if ((wear.UsageReached ?? life) > FarBeyond * model.LastUsage)
        {
            yield return Extrapolated(model);
        }

        if (!wear.IsNewGiven && wear.Series.Min(unit => unit[0].Usage) is var first && first > life / 2)
        {
            yield return $"The readings begin only at {first}, and by their trend a new unit measures {model.Trend(0):3}. If it does not, the usages are odometers and the life is far too long. Give a new unit's value as \"new\" (--new).";
        }

        if (model.Noise > MostNoise * Math.Abs(wear.Limit - model.Trend(0)))
        {
            yield return $"The readings scatter by {model.Noise:2} about their units' curves, which is much of the way to the limit. Look for restorations between readings, or for different parts under one name.";
        }
    }

    public static IEnumerable<Message> Others(WearTrend wear)
    {
        var (model, allowance) = (wear.Model, wear.Limit - wear.Model.Trend(0));
        List<Message> Read(Func<double, bool> left) =>
            [.. wear.Units.Where(unit => left((wear.Limit - unit.Value) / allowance)).Select(unit => (Message)$"{unit.Unit} ({unit.Value:exact})")];
        if (Read(left => left <= 0) is [_, ..] past)
        {
            yield return $"At or past the limit of {wear.Limit:exact} when last read: {past:all}. Take them out of service, if they are still in it.";
        }

        if (Read(left => left is > 0 and <= NearLimit) is [_, ..] near)
        {
            yield return $"Near the limit of {wear.Limit:exact} when last read: {near:all}. Measure them again soon.";
        }

        if (wear.UsageToLimit.Value > FarBeyond * model.LastUsage && wear.UsageReached <= FarBeyond * model.LastUsage)
        {
            yield return Extrapolated(model);
        }

        if (wear.Series.Count < FewUnits)
        {
            yield return wear.Series.Count == 1
                ? (Message)$"One unit shows no scatter between units, so no usage can be assured for others."
                : $"The scatter rests on only {wear.Series.Count:unit|units}, so the assured usage is cautious and rough.";
        }

        if (wear.Found.AreOdometers)
        {
            yield return $"The usages are read as odometers. Each unit's life is counted from where its trend gives {wear.NewValue:3}, the value of a new one.";
        }

        if (wear.Found.Restored.Count > 0)
        {
            yield return $"These units are taken to have been restored between readings, and each of their lives is counted apart: {wear.Found.Restored}.";
        }

        var jumping = wear.Series.Where(unit => unit.Zip(unit.Skip(1)).Any(pair => (pair.First.Value - pair.Second.Value) / allowance > JumpBack));
        if (jumping.Select(unit => unit[0].Unit).Distinct().ToList() is [_, ..] jumps)
        {
            yield return $"The value jumps back from the limit in these units: {jumps}. Correct a misreading; if a unit was restored, name its new life as another unit, from usage 0.";
        }

        var strays = wear.Found.Lives.SelectMany(
            (life, index) =>
                life
                    .Readings.Where(reading => Math.Abs(reading.Value - model.Trend(index, reading.Usage)) > StrayDeviations * model.Noise)
                    .Select(reading => (Message)$"{reading.Unit} at {WearTrend.AsWritten(life, reading):exact}")
        );
        if (strays.ToList() is [_, ..] far)
        {
            yield return $"These readings lie far from their unit's curve: {far}. They are used as they stand; check them.";
        }
    }

    private static Message Extrapolated(WearModel model) =>
        $"The limit lies far beyond the last reading, at {model.LastUsage}. Wear may change its pace on the way.";
}
