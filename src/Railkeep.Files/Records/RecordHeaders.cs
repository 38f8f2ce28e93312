using Railkeep.Files.Tables;

namespace Railkeep.Files.Records;

/// <summary>The headers that several kinds of records share.</summary>
internal static class RecordHeaders
{
    public const string Meter = "usage|mileage|km|пробіг|напрацювання|наробіток|мотогодини|пробег|наработка|моточасы";

    public const string Usage = Meter + "|age|hours|час|час роботи|вік|время|время работы|возраст";

    public const string Vehicle =
        "unit|vehicle|vehicle id|vehicle no|locomotive|loco|loco no|machine|machine id|machineid|asset"
        + "|локомотив|тепловоз|електровоз|электровоз|вагон|одиниця|единица|бортовий номер|бортовой номер|номер локомотива|№ локомотива"
        + "|номер тепловоза|№ тепловоза|номер електровоза|№ електровоза|номер электровоза|№ электровоза|номер вагона|№ вагона";

    public const string Work = "work type|job type|order type|подія|тип події|вид робіт|вид ремонту|событие|тип события|вид работ|вид ремонта";

    public const string Entry =
        "entry age|entry time|age at entry|late entry|вхід|початок спостереження|напрацювання на початок спостереження|вік на початок спостереження"
        + "|вход|начало наблюдения|наработка на начало наблюдения|возраст на начало наблюдения";

    public const string Count =
        "quantity|qty|frequency|number of units|кількість|кількість виробів|к-сть|количество|количество изделий|число изделий|кол-во";

    public static TableColumn Unit { get; } =
        new("unit", Vehicle + "|system|id|serial|wheelset|обєкт|номер|колісна пара|№ колісної пари|объект|колесная пара|№ колесной пары");
}
