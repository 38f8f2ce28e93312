using System.Text;
using static System.FormattableString;

namespace Railkeep.Cli.Tests.Web;

/// <summary>
/// The exports of an invented depot: 12 vehicles at three paces, with an A exam every 10,000 km and a B exam in place of every fourth.
/// Each vehicle fails once between two exams, so that every count is known.
/// </summary>
internal static class InventedExports
{
    /// <summary>No vocabulary has it, and it is too rare to be taken for a component.</summary>
    public const string Slang = "gubbins";

    public const int SlangFaults = 2;

    private const int Vehicles = 12,
        Interval = 10_000;

    private static readonly DateTime First = new(2025, 1, 1);
    private static readonly string[] Faults = ["Compressor noisy", "Fuel pump leaking", "Brake valve stuck", "Injector failed", "Compressor failed"];

    public static int Failures(int untilDay) => Rounds(0, untilDay).Count();

    /// <summary>An exam and a failure for each round that starts in these days.</summary>
    public static byte[] Orders(int fromDay, int untilDay)
    {
        var text = new StringBuilder("Order,Vehicle,Type,Description,Start,End,Cost\n");
        foreach (var (vehicle, round) in Rounds(fromDay, untilDay))
        {
            var (number, exam) = ((round * Vehicles) + vehicle, First.AddDays((DaysOf(vehicle) * round) + (vehicle % 4)).AddHours(8));
            var isHeavy = (round + vehicle) % 4 == 0;
            var fault = number < SlangFaults ? Slang + " broken" : Faults[number % Faults.Length];
            void Add(int order, string type, string words, DateTime start, int hours, int cost) =>
                text.Append(Invariant($"{order},L-{101 + vehicle},{type},{words},{start:yyyy-MM-dd HH:mm},"))
                    .Append(Invariant($"{start.AddHours(hours):yyyy-MM-dd HH:mm},{cost}\n"));
            Add(1000 + (2 * number), "Preventive", isHeavy ? "B exam" : "A exam", exam, isHeavy ? 9 : 4, isHeavy ? 2500 : 600);
            Add(1001 + (2 * number), "Corrective", fault, exam.AddDays(1 + (number * 7 % 11)), 3, 400 + (number % 5 * 100));
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    public static byte[] Readings(int untilDay) =>
        Encoding.UTF8.GetBytes(
            "Vehicle,Date,Odometer km\n"
                + string.Concat(
                    from day in Enumerable.Range(0, untilDay + 1).Where(day => day % 20 == 0)
                    from vehicle in Enumerable.Range(0, Vehicles)
                    select Invariant($"L-{101 + vehicle},{First.AddDays(day):yyyy-MM-dd},{100_000 + (Interval * day / DaysOf(vehicle))}\n")
                )
        );

    // From one exam to the next.
    private static int DaysOf(int vehicle) => ((int[])[16, 20, 25])[vehicle % 3];

    private static IEnumerable<(int Vehicle, int Round)> Rounds(int fromDay, int untilDay) =>
        from day in Enumerable.Range(fromDay, untilDay - fromDay)
        from vehicle in Enumerable.Range(0, Vehicles)
        where day % DaysOf(vehicle) == 0
        select (vehicle, day / DaysOf(vehicle));
}
