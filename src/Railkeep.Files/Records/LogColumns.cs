using Railkeep.Files.Tables;

namespace Railkeep.Files.Records;

/// <summary>The columns of a work-order log.</summary>
internal static class LogColumns
{
    private const string Parts =
        "comp|part|item|assembly|вузол|компонент|деталь|агрегат|обладнання|назва вузла|найменування вузла|узел|оборудование|наименование узла";

    public static TableColumn Vehicle { get; } = new("vehicle", RecordHeaders.Vehicle);

    public static TableColumn Odometer { get; } = new("odometer", RecordHeaders.Meter + "|meter|hour meter|одометр|лічильник|счетчик");

    public static TableColumn Date { get; } =
        new("date", "datetime|date time|timestamp|work date|дата|дата робіт|дата ремонту|дата работ|дата ремонта");

    public static TableColumn Component { get; } = new("component", Parts);

    public static TableColumn Position { get; } = new("position", "позиція|місце|позиция|место");

    public static TableColumn Event { get; } = new("event", RecordHeaders.Work);

    public static TableColumn Level { get; } = new("level", "repair level|visit|exam|рівень|вид то|уровень");

    public static TableColumn Cost { get; } = new("cost", "total cost|actual cost|вартість|сума|стоимость|сумма");

    public static TableColumn Hours { get; } = new("hours", "downtime hours|downtime|години простою|простій|часы простоя|простой");

    /// <summary>In a table that holds only failures, a column called "failure" names what failed.</summary>
    public static TableColumn FailedPart { get; } = new("failure", "failed part|відмова|отказ");
}
