using System.Globalization;
using System.Text;
using Railkeep.Files;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Cli.Tests.Tables;

/// <summary>Tables as reports lay them out. Every record must arrive, and nothing else. "¶" stands for a line's end.</summary>
public sealed class ReportLayoutTests
{
    private static readonly TableColumn Vehicle = new("vehicle"),
        Time = new("time", "наработка"),
        Count = new("count"),
        Name = new("name"),
        Hours = new("hours"),
        Arrived = new("arrived", "arrival|прибуття"),
        Started = new("started", "start|початок");

    private readonly InputFolder folder = new();

    private string Warnings => string.Join('\n', folder.Warnings);

    [Theory]
    [InlineData("#,vehicle,time¶1,A,10¶2,A,20¶3,B,40", "")]
    [InlineData("# vehicle, time¶vehicle,time¶A,10¶A,20¶B,40", "")]
    [InlineData("vehicle,time¶A,10¶# checked, 2026 prices, by the depot¶A,20¶B,40", "left out: 3")]
    [InlineData("vehicle,time¶A,10¶,20¶B,40", "belong to the name above")]
    [InlineData("vehicle,time¶A,10¶-//-,20¶B,40", "belong to the name above")]
    [InlineData("vehicle,time¶A,¶,10¶,20¶B,¶,40", "name the rows below them: 2, 5")]
    [InlineData("vehicle,time,note¶A,10,seal¶checked again, later¶A,20,¶B,40,", "checked again")]
    [InlineData("Depot North¶vehicle,time¶A,10¶Page,1¶Depot North¶vehicle,time¶A,20¶B,40¶Начальник депо,____", "left out: 4, 5")]
    [InlineData("vehicle,time¶A,10¶A,20¶time,vehicle,count¶40,B,1", "lacks columns")]
    [InlineData("vehicle,time,count¶A,10,1¶A,20,1¶time,vehicle¶40,B", "lacks columns")]
    [InlineData("vehicle,time¶,km¶A,10¶A,20¶vehicle,time¶,km¶B,40", "repeat the header")]
    [InlineData("vehicle,time¶A,10¶A,20¶Итого по A,30¶B,40¶Усього за рік:,70", "left out: 4, 6")]
    [InlineData("vehicle,time¶A,10¶A,20¶A Total,30¶B,40¶B Підсумок,40¶Grand Total,70", "left out: 4, 6")]
    [InlineData("vehicle,time¶A,10¶A,20¶* A,30¶B,40¶*,40¶**,70¶Average,23.33", "left out: 4, 6")]
    [InlineData("depot,vehicle,time¶N,A,10¶N,A,20¶N,Разом,30¶S,B,40", "left out: 4")]
    [InlineData("depot,vehicle,time¶N,A,10¶N,A,20¶N,Total,30¶S,B,40", "left out: 4")]
    [InlineData("vehicle,kind,time¶A,light,10¶A,total,20¶B,total,40", "do not add up")]
    [InlineData("Period:,2024,¶vehicle,time,count¶A,10,1¶2023 рік¶A,20,1¶Period:,2024,¶B,40,1¶¶Engineer,,Koval", "left out: 4, 6, 9")]
    [InlineData("vehicle;time¶A;10 км¶A;20km¶B;40", "")]
    [InlineData("vehicle;time¶A;0,01 тис. км¶A;0,02 тис. км¶B;0,04 тыс.км", "")]
    [InlineData("vehicle;time¶A;10:00¶A;20:00:00¶B;40:00", "")]
    public void The_records_arrive_and_the_rest_is_named(string text, string warning)
    {
        var table = Read(text, Vehicle, Time, Count);
        Assert.Equal("A 10, A 20, B 40", string.Join(", ", table.Select(row => $"{row.Text(Vehicle)} {row.Whole(Time, Bound.Count)}")));
        Assert.Contains(warning, Warnings, StringComparison.Ordinal);
        Assert.Equal(warning.Length == 0, Warnings.Length == 0);
    }

    [Theory]
    [InlineData("#1 cylinder set")]
    [InlineData("#Spare")]
    [InlineData("Total drain valve")]
    [InlineData("Totaliser")]
    [InlineData("Разом з муфтою")]
    [InlineData("Итоговый счётчик")]
    [InlineData("Sump")]
    [InlineData("*Injector")]
    [InlineData("Printed circuit board")]
    [InlineData("Лист рессоры")]
    public void A_part_that_is_named_like_a_total_or_a_note_stays(string name) =>
        Assert.Equal(["Pump", "Fan", name], Read($"name,hours,count¶Pump,1,¶Fan,2,¶{name},7,", Name, Hours, Count).Select(row => row.Text(Name)));

    [Fact]
    public void A_part_with_the_figures_of_the_one_above_is_not_its_total() =>
        Assert.Equal(2, Read("name,hours¶Pump,1¶Total valve,1", Name, Hours).Count);

    [Fact]
    public void In_a_list_a_name_alone_is_a_row_unless_a_header_follows_it() =>
        Assert.Equal(
            ["Pump", "Fan", "Relay"],
            Read("name,hours¶Pump,1¶Depot North,¶name,hours¶Fan,¶Relay,2", Name, Hours).Select(row => row.Text(Name))
        );

    [Theory]
    [InlineData("time¶10¶21¶32¶43¶54¶160")]
    [InlineData("depot,time¶N,10¶N,21¶N,32¶,63¶S,43¶S,54¶,160")]
    public void A_sum_without_a_label_is_left_out(string text) =>
        Assert.Equal([10, 21, 32, 43, 54], Read(text, Time).Select(row => row.Whole(Time, Bound.Count)));

    [Theory]
    [InlineData("vehicle,time¶A,1¶B,2¶A,3¶,4¶B,5", "line 5, \"vehicle\": The cell is empty")]
    [InlineData("vehicle,time¶A,10 km¶B,20 mi", "different units")]
    [InlineData("vehicle,time (h)¶A,10 km", "not in the column's unit")]
    [InlineData("vehicle;time¶A;172 тис. км¶B;153", "scale")]
    [InlineData("vehicle,time¶A,10:35¶B,08:10", "time of day")]
    [InlineData("vehicle,time (km)¶A,1¶vehicle,time (mi)¶B,2", "different units")]
    [InlineData("A,1,x¶B,2,x¶C,3,x¶vehicle,time,note¶D,4,x", "look like rows of the table: 1, 2")]
    [InlineData("vehicle,time¶A,1¶\"a note¶B,2¶C,3", "quotation mark")]
    public void Doubt_stops_the_reading(string text, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() => Read(text, Vehicle, Time).Select(row => (row.Text(Vehicle), row.Number(Time, Bound.Any))).ToList())
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("Прибуття,,Початок,¶дата,час,дата,час¶31.01.2024,23:30,01.02.2024,1:15")]
    [InlineData("Arrival,,Start,¶date,time,date,time¶2024-01-31,11:30 PM,2024-02-01,01:15:00")]
    [InlineData("Arrival time,Arrival date,Start date,Start time¶23:30,2024-01-31,2024-02-01,01:15")]
    [InlineData("Дата прибуття,Час прибуття,Дата початку,Час початку¶31.01.2024,23:30,01.02.2024,01:15")]
    [InlineData("arrived,time,started,time¶2024-01-31,23:30,2024-02-01,01:15")]
    [InlineData("arrived,,started,¶2024-01-31,23:30,2024-02-01,01:15")]
    [InlineData("date,arrived,started¶2024-01-31,23:30,01:15")]
    [InlineData("date,arrived,started¶45322,0.979166666666667,0.0520833333333333")]
    [InlineData("arrived,started¶31 січня 2024 р. 23:30,01:15")]
    public void A_date_and_its_time_meet(string text)
    {
        var row = Read(text, Arrived, Started).Single();
        Assert.Equal((new DateTime(2024, 1, 31, 23, 30, 0), new DateTime(2024, 2, 1, 1, 15, 0)), (row.Date(Arrived), row.Date(Started)));
    }

    [Theory]
    [InlineData("6/29/2018 5:05:00 PM", "2018-06-29 17:05")]
    [InlineData("6/29/2018 12:05 am", "2018-06-29 00:05")]
    [InlineData("31.12.2021 24:00", "2022-01-01 00:00")]
    [InlineData("«10» января 2022 года в 8:30", "2022-01-10 08:30")]
    [InlineData("10 лист. 2022 р., 08:30", "2022-11-10 08:30")]
    [InlineData("10-мая-22", "2022-05-10 00:00")]
    [InlineData("Monday, January 10th, 2022 3:00 PM", "2022-01-10 15:00")]
    [InlineData("10JAN2022", "2022-01-10 00:00")]
    [InlineData("2022-01-10T08:30:00.000+02:00", "2022-01-10 08:30")]
    [InlineData("85-01-10¶22-01-10", "1985-01-10 00:00")]
    [InlineData("22-01-10¶01-02-10¶13-03-11¶31-12-10", "2010-01-22 00:00")]
    [InlineData("22.01.10", "2010-01-22 00:00")]
    public void Dates_are_read_as_they_are_written(string cells, string date) =>
        Assert.Equal(DateTime.Parse(date, CultureInfo.InvariantCulture), Read("arrived;x¶" + cells, Arrived)[0].Date(Arrived));

    [Theory]
    [InlineData("22-01-10¶23-05-30¶24-07-02")]
    [InlineData("22.01.10¶23.05.30¶24.07.02")]
    [InlineData("22/01/10¶23/05/30¶24/07/02")]
    public void A_year_that_may_stand_first_is_asked_about(string cells) =>
        Assert.Contains(
            "--date-format yy-MM-dd",
            Assert.Throws<InputException>(() => Read("arrived¶" + cells, Arrived)[0].Date(Arrived)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("01.2022")]
    [InlineData("2022-01")]
    [InlineData("Jan-22")]
    [InlineData("січень 2022")]
    [InlineData("янв.22")]
    [InlineData("2022-01-01")]
    public void A_month_is_read(string text) => Assert.Equal(new DateTime(2022, 1, 1), DateText.Month(text));

    [Theory]
    [InlineData("koi8-u", "name;time¶Паливний насос;1¶Форсунка;2¶Тяговий двигун;3")]
    [InlineData("cp866", "name;time¶Топливный насос;1¶Форсунка;2")]
    [InlineData("iso-8859-5", "name;time¶Топливный насос;1¶Форсунка;2¶Тяговый двигатель;3")]
    [InlineData("koi8-u", "Наработка¶1")]
    public void An_encoding_that_is_not_guessed_is_named(string encoding, string text)
    {
        var source = new TableSource("a.csv") { Content = TextEncoding.Named(encoding).GetBytes(text.Replace('¶', '\n')) };
        Assert.Contains(
            $"--encoding {encoding}",
            Assert.Throws<InputException>(() => folder.ReadTable(source, Name, Time)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(1, folder.ReadTable(source with { Encoding = encoding }, Name, Time)[0].Number(Time, Bound.Any));
    }

    [Theory]
    [InlineData("windows-1251", "ТЭД ТЕД ВЛ80С ЧМЭ3 ЧС7 ТР-1 ПР-3 КР ЕПК ТНВД ПНВТ ЭПТ АЛСН ДПКр КМБ ТЧЭ ЦФО ШЧ ЮЗЖД", false)]
    [InlineData("windows-1251", "Щітка Їдальня Шків Муфта Фільтр «Букса» №5 Підшипник", false)]
    [InlineData("gbk", "挥科类硅 梆匙扳冠", true)]
    [InlineData("windows-1250", "Łożysko Sprężarka", true)]
    public void A_guess_that_may_be_wrong_is_shown(string encoding, string names, bool warns)
    {
        var text = "name,time\n" + string.Concat(names.Split(' ').Select(name => name + ",1\n"));
        Assert.Equal(
            names.Split(' ').Length,
            folder.ReadTable(new TableSource("a.csv") { Content = TextEncoding.Named(encoding).GetBytes(text) }, Name).Count
        );
        Assert.Equal(warns, Warnings.Contains("--encoding", StringComparison.Ordinal));
    }

    private Table Read(string text, params TableColumn[] columns) =>
        folder.ReadTable(new TableSource("a.csv") { Content = Encoding.UTF8.GetBytes(text.Replace('¶', '\n')) }, columns);
}
