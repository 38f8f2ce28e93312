using Railkeep.Depots;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Depots;

internal static class LogReport
{
    /// <param name="today">The depot's report for the log's latest stretch.</param>
    /// <param name="priced">False where only the published ratio of costs is known, so that no sum of money may be shown.</param>
    public static Document Write(LogReview log, Document today, bool priced)
    {
        var stretches = Grid.Of(log.Stretches, $"Steady stretches")
            .Date($"From", stretch => stretch.From, "day")
            .Date($"To", stretch => stretch.To, "day")
            .Number($"Visits a day", stretch => 24 * stretch.Flow.ArrivalRate, ".2")
            .Number($"Bay hours", stretch => stretch.Flow.Hours, ".1")
            .Number($"Load", stretch => stretch.Flow.Load, ".2")
            .Number($"Loss ratio", stretch => stretch.QualityOfControl, ".2")
            .Words($"Depot", stretch => Name(stretch.Loading))
            .Words($"Model", stretch => Name(stretch.Model?.Verdict));
        var latest = log.Stretches[^1];
        return new Document($"How the depot is run")
        {
            Decision = [.. Decide(log, today, priced)],
            Figures =
            [
                new($"Loss ratio", $"{latest.QualityOfControl:.2}", $"up to {EfficientBand.Allowance} is efficient"),
                .. today.Figures.Take(3),
            ],
            Tables = [stretches, Flows([.. latest.Kinds, latest.Flow], $"Flows since {latest.From:day}")],
            Evidence = Evidence(log, today),
            Assumptions =
            [
                $"The loss ratio, or quality of control, is the log's loss to waiting vehicles and idle bays, over the model's loss at the best load.",
                .. priced
                    ? Array.Empty<Message>()
                    : [$"No costs were given, so an idle bay is taken to cost 1.85 times a waiting vehicle, as in Butko (1996)."],
                $"The bays are taken to be the same throughout the log, and to work round the clock. A month with under 7 days of log is left off the chart.",
                .. today.Assumptions,
            ],
        };
    }

    private static IEnumerable<Message> Decide(LogReview log, Document today, bool priced)
    {
        var latest = log.Stretches[^1];
        var wait = latest.Model?.ObservedMeanWaitHours;
        Message?[] sentences =
        [
            latest.Model?.Verdict == ModelVerdict.DoesNotFit
                ? (Message)$"The model does not fit the log, whose mean wait is {wait:3} h. Do not rely on the figures below."
                : null,
            priced ? null : DepotReport.Judge(log.Depot.Load, log.Band),
            .. today.Decision,
            log.Stretches is [.., { Flow: var before }, { Flow: var now }]
                ? (Message)$"This is for the time since {latest.From:day}, when the work changed from {Work(before)} to {Work(now)}."
                : $"The log is steady from {latest.From:day} to {latest.To:day}, with {Work(latest.Flow)}.",
            $"In that time, the loss was {latest.QualityOfControl:.2} times that at the best load; up to {EfficientBand.Allowance} is efficient.",
            latest.Model?.Verdict switch
            {
                ModelVerdict.Fits => $"The model fits the log, whose mean wait is {wait:3} h.",
                ModelVerdict.Undecided => $"The log is too short to confirm the model; its mean wait is {wait:3} h.",
                _ => null,
            },
            priced ? null : (Message)$"Give --waiting-cost and --idle-cost to have the bays chosen.",
        ];
        return sentences.OfType<Message>();
    }

    private static IEnumerable<Block> Evidence(LogReview log, Document today)
    {
        IEnumerable<Block> blocks =
        [
            .. LogCharts.Months(log),
            new Heading($"The model against the log"),
            .. LogCharts.Model(log.Stretches[^1]),
            Grid.Of(log.Stretches, $"Distances between the model and the log; a Lévy distance up to {ModelCheck.Accepted} is accepted")
                .Date($"From", stretch => stretch.From, "day")
                .Number($"Lévy, waits", stretch => stretch.Model?.Waits.Levy, ".3")
                .Number($"Lévy, queues", stretch => stretch.Model?.Queues.Levy, ".3")
                .Number($"Lévy, by chance alone", stretch => stretch.Model?.ChanceDistance, ".3")
                .Number($"Kantorovich, mean waits", stretch => stretch.Model?.Waits.Kantorovich, ".3")
                .Number($"Kantorovich, vehicles", stretch => stretch.Model?.Queues.Kantorovich, ".3"),
            new Folded($"Tests of the laws", [.. log.Stretches.Select(Tests)]),
            new Folded($"The whole log", [Flows([.. log.Kinds, log.Flow], null), MonthTable(log)]),
            new Heading($"The depot under today's work"),
            .. today.Tables,
            .. today.Evidence,
        ];
        foreach (var block in blocks)
        {
            yield return block;
        }
    }

    private static Grid<Flow> Flows(IEnumerable<Flow> flows, Message? caption) =>
        Grid.Of(flows, caption)
            .Words($"Work", Name)
            .Number($"Visits", flow => flow.Visits)
            .Number($"Visits a day", flow => 24 * flow.ArrivalRate, ".2")
            .Number($"Bay hours", flow => flow.Hours, ".1")
            .Number($"Phases", flow => flow.Phases)
            .Words($"Poisson arrivals", flow => Name(flow.Arrivals))
            .Words($"Erlang bay times", flow => Name(flow.BayTimes));

    private static Grid<Flow> Tests(Stretch stretch) =>
        Grid.Of([.. stretch.Kinds, stretch.Flow], $"From {stretch.From:day}: the chance of a fit this poor if the law is right")
            .Words($"Work", Name)
            .Number($"Arrivals, χ²", flow => flow.Arrivals?.ChiSquareP, "%")
            .Number($"Arrivals, Kolmogorov-Smirnov", flow => flow.Arrivals?.KolmogorovP, "%")
            .Number($"Bay times, χ²", flow => flow.BayTimes?.ChiSquareP, "%")
            .Number($"Bay times, Kolmogorov-Smirnov", flow => flow.BayTimes?.KolmogorovP, "%");

    private static Grid<LogMonth> MonthTable(LogReview log) =>
        Grid.Of(log.Months)
            .Text($"Month", LogCharts.Name)
            .Number($"Visits", month => month.Arrivals)
            .Number($"Load", month => month.Load, ".2")
            .Number($"Mean queue", month => month.MeanQueue, ".2")
            .Number($"Idle bays", month => month.IdleBays, ".2")
            .Number($"Loss ratio", month => month.QualityOfControl, ".2")
            .Words($"Depot", month => Name(month.Loading));

    private static Message Work(Flow flow) => $"{24 * flow.ArrivalRate} visits a day of {flow.Hours} h each";

    private static Message Name(Flow flow) => flow.Kind is { } kind ? (Message)$"{kind}" : $"All";

    private static Message Name(LawTest? test) =>
        test is null ? (Message)$"too few to test"
        : test.Fits ? (Message)$"fits"
        : $"does not fit";

    private static Message Name(Loading loading) =>
        loading switch
        {
            Loading.UnderUsed => $"under-used",
            Loading.Efficient => $"efficient",
            _ => $"overloaded",
        };

    private static Message Name(ModelVerdict? verdict) =>
        verdict switch
        {
            ModelVerdict.Fits => $"fits",
            ModelVerdict.Undecided => $"undecided",
            ModelVerdict.DoesNotFit => $"does not fit",
            _ => $"no steady state",
        };
}
