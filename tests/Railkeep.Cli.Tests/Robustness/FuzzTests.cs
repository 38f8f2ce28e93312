using System.IO.Compression;
using System.Text;
using Railkeep.Cli.Tests.Imports;
using Railkeep.Files;
using Railkeep.Files.Tables;

namespace Railkeep.Cli.Tests.Robustness;

/// <summary>Whatever is wrong with a file, the user gets an answer or a refusal.</summary>
public sealed class FuzzTests : IDisposable
{
    private const string Html = """
        <html><meta charset="utf-8"><table><tr><th>vehicle</th><th colspan="2">date</th><th>odometer</th></tr>
        <tr><td rowspan="2">L-1</td><td colspan="2">2024-01-31</td><td x:num="1200.5">1,200</td></tr>
        <tr><td colspan="2">2024-02-29</td><td sdval="2400">2 400</td></tr></table></html>
        """;

    private const string SpreadsheetMl = """
        <?xml version="1.0" encoding="utf-8"?><Workbook><Styles><Style ID="s"><NumberFormat Format="[h]:mm"/></Style></Styles>
        <Worksheet Name="Log"><Table>
        <Row Index="2"><Cell><Data>vehicle</Data></Cell><Cell><Data>date</Data></Cell><Cell Index="4"><Data>odometer (h)</Data></Cell></Row>
        <Row><Cell MergeDown="1"><Data>L-1</Data></Cell><Cell MergeAcross="1"><Data Type="DateTime">2024-01-31T08:00:00</Data></Cell>
        <Cell><Data Type="Number">1200.5</Data></Cell></Row>
        <Row Span="0"><Cell Index="2"><Data>2024-02-29</Data></Cell><Cell Index="4" StyleID="s"><Data Type="Number">70.5</Data></Cell></Row>
        </Table></Worksheet></Workbook>
        """;

    private const string OpenDocument = """
        <?xml version="1.0"?><o:document xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
        xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"><t:table t:name="Log">
        <t:table-row><t:table-cell o:string-value="vehicle"/><t:table-cell o:string-value="date"/><t:table-cell o:string-value="odometer (h)"/>
        </t:table-row>
        <t:table-row><t:table-cell t:number-rows-spanned="2" o:string-value="L-1"/><t:table-cell o:value-type="date" o:date-value="2024-01-31"/>
        <t:table-cell o:value-type="float" o:value="1200.5"/><t:table-cell t:number-columns-repeated="9"/></t:table-row>
        <t:table-row t:number-rows-repeated="1"><t:covered-table-cell/><t:table-cell o:string-value="2024-02-29"/>
        <t:table-cell o:value-type="time" o:time-value="PT1720H30M"/></t:table-row></t:table></o:document>
        """;

    private static readonly InventedDepot Depot = new(seed: 4, vehicles: 3, months: 14);

    private static readonly TableColumn Vehicle = new("vehicle"),
        Date = new("date"),
        Odometer = new("odometer");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("orders.csv")]
    [InlineData("usage.csv")]
    [InlineData("fleet.csv")]
    [InlineData("tasks.csv")]
    public void Exports(string file)
    {
        scratch.Write("orders.csv", Depot.PlainOrders());
        scratch.Write("usage.csv", Depot.PlainReadings());
        scratch.Write("fleet.csv", "Vehicle,Series,In service,Withdrawn\nL-101,L,2020-01-01,\nL-102,L,2020-01-01,\nL-103,L,2020-01-01,2025-03-01\n");
        scratch.Write("tasks.csv", "Task,Level\nDoors,A exam\nBattery,B exam\nFuel pump,C exam\n");
        scratch.Survives(file, 2, "import @orders.csv @usage.csv @fleet.csv @tasks.csv --out @study --downtime-cost 40", "status @study");
    }

    [Theory]
    [InlineData("rules.csv")]
    [InlineData("labels.csv")]
    [InlineData("corrections.csv")]
    [InlineData("import.json")]
    public void An_imported_folder(string file)
    {
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings());
        scratch.Edit("labels.csv", "failure,,Doors", "failure,,Steps");
        File.AppendAllText(scratch["study/rules.csv"], "Battery,,,Electrics\nB exam,,Medium,\nnoisy,defect,,\n");
        scratch.Run("import --out @study").Answered();
        scratch.Survives("study/" + file, 2, "import --out @study");
    }

    [Theory]
    [InlineData("\"en\"", "\"xx\"")]
    [InlineData("name: B exam", "B exam")]
    public void A_damaged_record_of_imports_is_refused(string from, string to)
    {
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings());
        scratch.Edit("import.json", from, to);
        scratch.Run("import --out @study").Refused(2, "import.json", "damaged");
    }

    [Theory]
    [InlineData("adopted.json")]
    [InlineData("schedules/2025-02-01.csv")]
    public void Adopted_plans_and_kept_schedules(string file)
    {
        scratch.Import(Depot.PlainOrders(0, 13), Depot.PlainReadings(0, 13), "--downtime-cost 40 --required 2");
        scratch.Run("plan @study --quick --out @plan --adopt 2025-02-01").Answered();
        scratch.Edit("study.yaml", "  roster:", "  days: 30\n  roster:");
        scratch.Run("schedule @study --out @dates").Answered();
        File.Move(Directory.GetFiles(scratch["study/schedules"], "2*.csv").Single(), scratch["study/schedules/2025-02-01.csv"], overwrite: true);
        scratch.Import(Depot.PlainOrders(), Depot.PlainReadings());
        scratch.Survives("study/" + file, 2, "status @study", "schedule @study --out @dates");
    }

    [Theory]
    [InlineData("records/injectors.csv", "fit @table.csv --covariate depot")]
    [InlineData("records/fuel.csv", "wear @table.csv --consumption --unit-price 1.2")]
    [InlineData("depot/network.csv", "spares @table.csv --central")]
    [InlineData("inspections/work-orders.csv", "interval defects --log @table.csv --inspection-cost 200 --defect-cost 250 --failure-cost 6000")]
    [InlineData("inspections/components.csv", "cycle @table.csv --levels @levels.csv --step 5000")]
    public void Tables_of_causes_pools_consumption_and_defects(string example, string command)
    {
        var lines = File.ReadLines(Path.Combine(Scratch.Project, "examples", example)).Take(120);
        scratch.Write("table.csv", string.Join('\n', lines.Where(line => !line.StartsWith("Brake rigging,1,", StringComparison.Ordinal))));
        scratch.Write("levels.csv", "level,min,max,visit_cost\nA exam,5000,40000,150\nB exam,20000,160000,900\nC exam,100000,640000,9000");
        scratch.Survives("table.csv", 2, command);
    }

    [Theory]
    [InlineData(Html, false)]
    [InlineData(SpreadsheetMl, false)]
    [InlineData(OpenDocument, false)]
    [InlineData(OpenDocument, true)]
    [InlineData("vehicle;date;odometer\nL-1;31 січня 2024 р.;172 тис. км\nL-1;29.02.24 24:00;180 000,5 км\n", false)]
    public void Workbooks_dates_and_units(string text, bool isPacked)
    {
        Assert.Equal(2, Read(text, isPacked).Count);
        Assert.All(
            Damage.Seeds(100),
            seed =>
            {
                List<string> story = [];
                var fault = Record.Exception(() => Read(Damage.Done(text, seed, story), isPacked));
                Assert.True(fault is null or InputException, $"{string.Join("; ", story)}: {fault}");
            }
        );
    }

    [Theory]
    [InlineData(Html, "<table>", "<div>")]
    [InlineData(SpreadsheetMl, "<Table>", "<b>")]
    [InlineData(OpenDocument, "<t:covered", "<b>")]
    public void Markup_that_nests_without_end_is_refused(string text, string place, string tag)
    {
        var deep = string.Concat(Enumerable.Repeat(tag, 2000).Concat(Enumerable.Repeat(tag.Insert(1, "/"), 2000)));
        Assert.Throws<InputException>(() => Read(text.Replace(place, deep + place, StringComparison.Ordinal), isPacked: false));
    }

    private static List<(string, DateTime, double)> Read(string text, bool isPacked)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        using (var content = zip.CreateEntry("content.xml").Open())
        {
            content.Write(Encoding.UTF8.GetBytes(text));
        }

        var source = new TableSource("book") { Content = isPacked ? packed.ToArray() : Encoding.UTF8.GetBytes(text) };
        var table = new InputFolder().ReadTable(source, Vehicle, Date, Odometer);
        return [.. table.Select(row => (row.Text(Vehicle), row.Date(Date), row.Number(Odometer, Bound.Any)))];
    }
}
