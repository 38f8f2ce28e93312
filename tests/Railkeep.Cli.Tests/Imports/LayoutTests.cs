using System.Globalization;
using static Railkeep.Cli.Tests.Imports.InventedDepot;

namespace Railkeep.Cli.Tests.Imports;

/// <summary>One invented depot, exported as each kind of system does it, gives its own truth back.</summary>
public class LayoutTests
{
    private static readonly InventedDepot Depot = new(seed: 1);

    [Theory]
    [InlineData("plain")]
    [InlineData("sap")]
    [InlineData("maximo")]
    [InlineData("erpnext")]
    [InlineData("odoo")]
    [InlineData("1c")]
    [InlineData("sheet")]
    [InlineData("odometer in the orders")]
    public void Every_layout_gives_the_true_levels_faults_and_roster(string system)
    {
        using var scratch = new Scratch();
        var (orders, usage) = Export(system);
        var result = scratch.Import(orders, usage);
        Assert.Equal(Depot.Vehicles, (int)result["vehicles"]!);
        Assert.Equal("km", (string?)result["unit"]);
        Assert.Equal(Intervals, result.Each<double>("levels", "current"));
        Assert.Equal(
            [.. Enumerable.Range(0, 3).Select(level => Depot.Orders.Count(order => order.Level == level))],
            result.Each<int>("levels", "visits")
        );
        Assert.All(Hours.Zip(result.Each<double>("levels", "hours")), pair => Near.Equal(pair.First, pair.Second, 1e-6));
        if (system != "odoo")
        {
            Assert.Equal(Costs, result.Each<double>("levels", "visitCost"));
        }

        var parts = Depot.Orders.Where(order => order.Level < 0).CountBy(order => order.Part).Select(part => part.Value).OrderDescending();
        Assert.Equal(parts, result.Each<int>("components", "failures"));

        // With no closing readings, the record ends with the last order.
        foreach (var (vehicle, row) in usage is null ? [] : scratch.Rows("roster.csv", "vehicle").Index())
        {
            Assert.All(
                result.Each<string>("levels", "name").Index(),
                level => Assert.Equal(Depot.Since(vehicle, level.Index), double.Parse(row[level.Item], CultureInfo.InvariantCulture), 15.0)
            );
        }

        scratch.Run("check @study").Answered();
    }

    [Fact]
    public void An_imported_study_is_planned_scheduled_and_carded_as_it_stands_and_keeps_its_yearly_usage()
    {
        using var scratch = new Scratch();
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings(), "--downtime-cost 50");
        var recorded = Enumerable.Range(0, Depot.Vehicles).Sum(vehicle => Depot.UsageAt(vehicle, Month(24)) - Depot.UsageAt(vehicle, Month(12)));
        Near.Equal(recorded, (double)scratch.Json("plan @study --quick --out @plan")["current"]!["annualUsage"]!, 1e-3);
        Assert.NotEmpty(scratch.Json("schedule @study --days 30 --out @plan")["visits"]!.AsArray());
        scratch.Run("cards @study --out @plan").Answered();
        scratch.Json("import --out @study --required 5");
        Near.Equal(recorded, (double)scratch.Json("plan @study --quick --out @plan")["current"]!["annualUsage"]!, 1e-3);
    }

    [Fact]
    public void With_no_usage_the_study_is_in_days()
    {
        using var scratch = new Scratch();
        var result = scratch.Import(Depot.PlainOrders());
        Assert.Equal("days", (string?)result["unit"]);
        Assert.InRange(result.Each<double>("levels", "current")[0], 17, 25);
        scratch.Run("plan @study --quick --out @plan").Answered();
        scratch.Run("schedule @study --days 20 --out @plan").Answered();
    }

    [Fact]
    public void With_no_costs_the_intervals_are_held_until_the_user_gives_some()
    {
        using var scratch = new Scratch();
        var (orders, usage) = Export("odoo");
        Assert.Contains("costs", scratch.Import(orders, usage).Each<string>("questions", "kind"));
        Assert.Equal(Intervals, scratch.Json("plan @study --quick --out @plan")["cycle"]!.Each<double>("levels", "interval"));
        ((string[])["600", "2400", "7200"]).ToList().ForEach(cost => scratch.Edit("study.yaml", $"visit_cost: {cost},", $"visit_cost: 1{cost},"));
        scratch.Edit("components.csv", "2400", "9000");
        Assert.DoesNotContain("costs", scratch.Json("import --out @study").Each<string>("questions", "kind"));
        Assert.Contains("min: 5000, max: 20000, visit_cost: 1600", scratch.Read("study.yaml"), StringComparison.Ordinal);
    }

    [Fact]
    public void Several_series_become_several_series_and_a_task_list_gives_the_levels()
    {
        using var scratch = new Scratch();
        static string TwoSeries(string text) => System.Text.RegularExpressions.Regex.Replace(text, "L-(10[1-3])", "M62-$1");
        scratch.Write(
            "tasks.csv",
            "Task,A exam,B exam,C exam\nTest the doors,x,x,x\nOverhaul water pump,,x,x\nRenew brake pads,,,x\nSign the book,x,,\n"
        );
        var result = scratch.Import(TwoSeries(Depot.PlainOrders()), TwoSeries(Depot.PlainReadings()), "@tasks.csv");
        Assert.Equal(["L", "M62"], result.Each<string>("series", "name"));
        Assert.Equal([5, 3], result.Each<int>("series", "vehicles"));
        var levels = scratch.Rows("components-2.csv", "component").ToDictionary(row => row["component"], row => row["level"]);
        Assert.Equal(("A exam", "B exam", "C exam", ""), (levels["Doors"], levels["Water pump"], levels["Brake blocks"], levels["Battery"]));
        Assert.Equal("5", Assert.Single(scratch.Rows("left-out.csv", "file"))["line"]);
        scratch.Run("schedule @study --days 20 --out @plan").Answered();
    }

    [Fact]
    public void A_log_of_breakdowns_alone_gives_rates_and_the_worst_vehicle_and_says_what_a_plan_needs()
    {
        using var scratch = new Scratch();
        var rows = Enumerable
            .Range(0, 400)
            .Select(i => Text($"{Month(0).AddDays(1.5 * i):M/d/yyyy h:mm:ss tt},{9000 + i},T{(i % 4 == 0 ? 7 : i % 29)},{3100 + (i % 3)}"));
        var result = scratch.Import(string.Join('\n', rows.Prepend("DATETIME_OCCURRED,INC_ID,VEHICLE_ID,SYMPTOM")));
        Assert.False((bool)result["canPlan"]!);
        Assert.Equal([134, 133, 133], result.Each<int>("components", "failures"));
        Assert.Equal("T7", (string?)result["series"]![0]!["worstVehicles"]![0]!["vehicle"]);
        Assert.Contains("orders of the visits", scratch.Run("import --out @study").Answered().ReplaceLineEndings(" "), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Colour,Size\nred,4\nblue,5\n", "\"Colour\", \"Size\"", "names a vehicle")]
    [InlineData("Vehicle,Description,Cost\nL-1,pump,4\nL-1,door,5\n", "\"Description\"", "holds dates")]
    [InlineData("Vehicle,Date,Odometer\nL-1,2025-01-01,4000\n", "No work order", "list of orders")]
    [InlineData("Vehicle,Date,Description\nL-1,03/04/2025,pump\nL-2,05/06/2025,door\n", "line 2", "--date-format")]
    public void A_file_that_makes_no_sense_is_refused_with_what_was_seen_and_nothing_is_written(string text, string seen, string needed)
    {
        using var scratch = new Scratch();
        scratch.Write("odd.csv", text);
        scratch.Run("import @odd.csv --out @study").Refused(2, "odd.csv", seen, needed);
        Assert.False(Directory.Exists(scratch["study"]));
    }

    private static (string Orders, string? Usage) Export(string system)
    {
        string[] rules = ["ТО-3", "ТР-1", "ТР-2"];
        static string Comma(double number) => number.ToString("#,0.000", CultureInfo.InvariantCulture).Replace(',', ' ').Replace('.', ',');
        static double Span(InventedOrder order) => (order.End - order.Start).TotalHours;
        return system switch
        {
            "plain" => (Depot.PlainOrders(), Depot.PlainReadings()),
            "sap" => (
                Depot.OrderList(
                    "Description;Equipment;Order;Order Type;System status;Description;Actual start;Actual Finish;Start time;End time;Total act.costs",
                    o =>
                        $"Unit {o.Vehicle + 1};000{4200 + o.Vehicle};{o.Number};{(o.Level < 0 ? "ZM02" : "ZM01")};TECO CNF;{Wording.English(o)};{o.Start:dd.MM.yyyy};{o.End:dd.MM.yyyy};{o.Start:HH:mm:ss};{o.End:HH:mm:ss};{o.Cost:0},00"
                ),
                Depot.UsageList(
                    "Equipment;Date;Counter reading;Unit",
                    (v, m) => $"{4200 + v}.0;{m:dd.MM.yyyy};{(950_000 + Depot.UsageAt(v, m)) % 1e6:0};KM",
                    0,
                    25
                )
            ),
            "maximo" => (
                Depot.OrderList(
                    "wonum,description,assetnum,status,worktype,actstart,actfinish,actlabcost,actmatcost,failurecode,jpnum",
                    o =>
                        $"W{o.Number},{(o.Level < 0 ? Wording.English(o) : $"Routine service T{2500 + o.Vehicle}")},T{2500 + o.Vehicle},CLOSE,{(o.Level < 0 ? "CM" : "PM")},{o.Start:M/d/yy h:mm tt},{o.End:M/d/yy h:mm tt},{o.Cost / 4},{o.Cost * 3 / 4},{(o.Level < 0 && o.Number % 5 > 0 ? $"F{o.Part}" : "")},{(o.Level < 0 ? "" : $"JP10{o.Level}")}"
                ),
                Depot.UsageList(
                    "assetnum,metername,readingdate,reading",
                    (v, m) =>
                        $"T{2500 + v},ODOM-KM,{m:MM/dd/yyyy},{Depot.UsageAt(v, m) + 1:0}\nT{2500 + v},RUNHOURS,{m:MM/dd/yyyy},{Depot.UsageAt(v, m) / 25:0}",
                    0,
                    25
                )
            ),
            "erpnext" => (
                Depot.OrderList(
                    "Asset,Asset Name,Failure Date,Completion Date,Repair Status,Error Description,Actions performed,Downtime,Total Repair Cost",
                    o =>
                        $"ASS-2021-0000{o.Vehicle},Tram {401 + o.Vehicle},{o.Start:dd-MM-yyyy HH:mm:ss},{o.End:dd-MM-yyyy HH:mm:ss},Completed,{Wording.English(o)},tested; no faults,{Span(o)} Hrs,{o.Cost}"
                ),
                Depot.UsageList("Tram,Year,Month,Km", (v, m) => $"{401 + v},{m.Year},{m.Month},{Depot.RunIn(v, m):0}", 0, 24)
            ),
            "odoo" => (
                Depot.OrderList(
                    "Subjects,Equipment,Category,Description,Request Date,Scheduled Date,Close Date,Maintenance Type,Stage,Duration",
                    o =>
                        $"{(o.Level < 0 ? Wording.English(o) : ((string[])["Minor service", "Major service", "Bogie overhaul"])[o.Level])},EMU 450/{o.Vehicle + 1},Units,<p><br></p>,{o.Start:yyyy-MM-dd},{o.Start:yyyy-MM-dd HH:mm:ss},{o.End:yyyy-MM-dd},{(o.Level < 0 ? "Corrective" : "Preventive")},Repaired,{Span(o)}"
                ),
                Depot.UsageList(
                    "Date,Vehicle,Odometer Value,Unit",
                    (v, m) => $"{m.AddDays(-1):yyyy-MM-dd},EMU 450/{v + 1},{Depot.UsageAt(v, m) + 9:0.0},km",
                    0,
                    25
                )
            ),
            "1c" => (
                Depot.OrderList(
                    "Отчёт по ремонтам\nОбъект ремонта\tВид дефекта\tВид ремонта\tДата начала\tДата окончания\tСумма, тыс. руб.",
                    o =>
                        $"ВЛ80С №{101 + o.Vehicle:0000}\t{(o.Level < 0 ? Wording.Russian(o) : "")}\t{(o.Level < 0 ? "Внеплановый ремонт" : "Ремонт " + rules[o.Level])}\t{o.Start:dd.MM.yyyy H:mm:ss}\t{o.End:dd.MM.yyyy H:mm:ss}\t{Comma(o.Cost / 1000)[..^1]}"
                ) + "Итого\t\t\t\t\t123,45\n",
                Depot.UsageList(
                    "Объект ремонта\tПериод\tПробег, тыс. км",
                    (v, m) => $"{101 + v}\t{m:MM.yyyy}\t{Comma(Depot.RunIn(v, m) / 1000)}",
                    0,
                    24
                )
            ),
            "sheet" => (
                Depot.OrderList(
                    "Серія;Номер;Постановка;Випуск;Вид ремонту;Опис робіт;Вартість, грн",
                    o =>
                        $"ЧМЕ3;{10 + o.Vehicle};{o.Start:dd.MM.yy HH:mm};{o.End:dd.MM.yy HH:mm};{(o.Level < 0 ? "НР" : o.Number % 4 == 0 ? ((string[])["TO 3", "TP-1", "TR2"])[o.Level] : rules[o.Level])};{(o.Level < 0 ? Wording.Ukrainian(o) : "")};{o.Cost}"
                ),
                string.Join(
                    '\n',
                    Enumerable
                        .Range(0, Depot.Vehicles)
                        .Select(v => $"ЧМЕ3-{10 + v};{string.Join(';', Enumerable.Range(0, 24).Select(m => Text($"{Depot.RunIn(v, Month(m)):0}")))}")
                        .Prepend($"Пробіги, км\nТепловоз;{string.Join(';', Enumerable.Range(0, 24).Select(m => Text($"{Month(m):MM.yyyy}")))}")
                )
            ),
            _ => (
                Depot.OrderList(
                    "Loco,Stopped,Back in traffic,Job,What was wrong,£,Km",
                    o =>
                        $"{66001 + o.Vehicle},{o.Start:dd/MM/yyyy HH:mm},{o.End:dd/MM/yyyy HH:mm},{(o.Level < 0 ? "Fault" : "ABC"[o.Level..(o.Level + 1)])},{(o.Level < 0 ? Wording.English(o) : "")},{o.Cost},{200_000 + o.Usage:0}"
                ),
                null
            ),
        };
    }
}
