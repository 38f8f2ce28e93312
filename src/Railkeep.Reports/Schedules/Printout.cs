using Microsoft.AspNetCore.Components;
using Railkeep.Messages;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Html;
using Railkeep.Scheduling;

namespace Railkeep.Reports.Schedules;

/// <summary>A schedule's papers for the shop floor, in a language. It is public only because a Razor component's parameter must be.</summary>
public sealed class Printout
{
    // A browser cannot print much more.
    private const int MostOrders = 2_000,
        MostCells = 400_000;

    internal Printout(string name, Imprint imprint, ScheduleProblem problem, Schedule schedule, Units units, Language language) =>
        (Name, Imprint, Problem, Schedule, Units, Language) = (name, imprint, problem, schedule, units, language);

    internal string Name { get; }

    internal Imprint Imprint { get; }

    internal ScheduleProblem Problem { get; }

    internal Schedule Schedule { get; }

    internal Units Units { get; }

    internal Language Language { get; }

    internal IReadOnlyList<VisitOrder> Orders { get; private set; } = [];

    internal static int ChartDays(ScheduleProblem problem) => Math.Min(problem.Days, MostCells / Math.Max(1, problem.Roster.Count));

    internal static IEnumerable<Message> Warnings(ScheduleProblem problem, Schedule schedule)
    {
        if (schedule.Visits.Count > MostOrders || ChartDays(problem) < problem.Days)
        {
            yield return $"Work orders are printed for the first {Math.Min(MostOrders, schedule.Visits.Count):visit|visits}, and the wall chart for {ChartDays(problem):day|days}. Replan later for the rest.";
        }
    }

    /// <summary>A row for each signer, to be filled in by hand.</summary>
    internal static RenderFragment Signatures(IEnumerable<Message> signers, Language language) =>
        builder =>
        {
            builder.OpenComponent<SignaturesView>(0);
            builder.AddComponentParameter(1, nameof(SignaturesView.Roles), signers.Select(language.Say).ToList());
            builder.AddComponentParameter(2, nameof(SignaturesView.Headers), Headers.Select(language.Say).ToList());
            builder.CloseComponent();
        };

    internal byte[] WorkOrders(IEnumerable<VisitOrder> orders)
    {
        Orders = [.. orders.Take(MostOrders)];
        return HtmlReport.Write<OrdersView>(this, Language.Say($"Work orders: {Name}"), Language, Styles("orders.css"));
    }

    internal byte[] WallChart() => HtmlReport.Write<WallView>(this, Language.Say($"Schedule of visits: {Name}"), Language, Styles("wall.css"));

    private static IReadOnlyList<Message> Headers => [$"Surname", $"Signature", $"Date"];

    private static string Styles(string own) => HtmlReport.Resource("cards.css") + HtmlReport.Resource(own);
}
