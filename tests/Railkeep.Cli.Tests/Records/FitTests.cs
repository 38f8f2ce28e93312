using Railkeep.Files;
using Railkeep.Files.Records;
using Railkeep.Files.Tables;
using Railkeep.Lifetimes;

namespace Railkeep.Cli.Tests.Records;

public sealed class FitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public FitTests()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Scratch.Project, "examples", "records")))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }
    }

    [Theory]
    [InlineData("fit @injectors.csv", "The part wears out", 8)]
    [InlineData("fit @injectors.csv --by depot", "These wear out", 5)]
    [InlineData("fit @springs.csv --law weibull", "38 failures among 100 parts", 3)]
    [InlineData("fit @new-bearings.csv --shape 2", "None of 48 parts has failed", 0)]
    [InlineData("trend @compressors.csv --model kijima1 --imperfect preventive", "--retained 0.2", 2)]
    [InlineData("wear @flanges.csv --limit 25", "Restore or inspect by 183,000 km", 1)]
    [InlineData("history @work-orders.csv", "103 rows on 8 vehicles", 8)]
    public void Each_command_answers_in_words_and_charts(string command, string words, int charts)
    {
        Assert.Contains(words, scratch.Run(command + " --unit km --html @report.html").Answered(), StringComparison.Ordinal);
        var page = File.ReadAllText(scratch["report.html"]);
        Assert.Equal(charts, page.Split("role=\"img\"").Length - 1);
        Assert.DoesNotContain("NaN", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("time,Result\n30,1\n45,0\n50,1\n", "fit", 2, "--column event=\"Result\"")]
    [InlineData("time,Result\n30,failed\n45,removed\n", "fit", 2, "--all-failed")]
    [InlineData("time,event\n30,1\n0,1\n", "fit", 2, "line 3, \"time\": A failure at age 0")]
    [InlineData("time,event\n30,2\n", "fit", 2, "line 2, \"event\"")]
    [InlineData("lower,upper\n30,20\n", "fit", 2, "line 2, \"upper\"")]
    [InlineData("lower,upper\n30,#N/A\n", "fit", 2, "spreadsheet error")]
    [InlineData("lower,upper,event\n30,40,0\n", "fit", 2, "disagree")]
    [InlineData("time\n30\n40\n", "fit --law normal --shape 2", 2, "no shape")]
    [InlineData("time\n30\n40\n", "fit --by depot", 2, "no column \"depot\"")]
    [InlineData("time\n30\n30\n", "fit", 3, "--shape")]
    [InlineData("time\n30\n30\n", "fit --law lognormal", 3, "--law weibull")]
    [InlineData("time,entry\n10,10\n20,20\n30,30\n", "fit", 3, "No part was watched")]
    [InlineData("time,entry\n8,0\n10,0\n30,30\n", "fit --law weibull", 3, "no finite maximum")]
    [InlineData("vehicle,odometer,component,event\nA,30,P,failure\nA,90,,reading\n", "history --repair minimal", 3, "--new-at-zero")]
    [InlineData("unit,time,event\na,5,end\na,9,failure\n", "trend", 2, "line 3")]
    [InlineData("unit,time,event\na,5,failure\na,9,end\n", "trend --imperfect preventive", 2, "kijima1")]
    [InlineData("unit,time,event\na,5,failure\na,9,end\n", "trend --model kijima1 --imperfect preventive", 3, "No unit ran on")]
    [InlineData("unit,usage,value\na,0,1\na,5,1\na,9,1\n", "wear --limit 3", 3, "no wear")]
    public void Bad_or_silent_records_are_refused(string table, string command, int code, string words)
    {
        scratch.Write("a.csv", table);
        scratch.Run(command + " @a.csv").Refused(code, words);
    }

    [Fact]
    public void A_missing_event_column_is_never_passed_over()
    {
        scratch.Write("a.csv", "time,Code\n30,A\n45,B\n50,A\n");
        Assert.Contains("every part is taken to have failed", scratch.Run("fit @a.csv --law weibull").Errors, StringComparison.Ordinal);
        scratch.Write("b.csv", "time,censored\n30,0\n45,1\n50,0\n60,0\n");
        Assert.Equal(3, (int)scratch.Json("fit @b.csv --law weibull")["failures"]!);
    }

    [Theory]
    [InlineData("time;event;N\n10;1;2\n20;0;3\n30;1;4\n", "--column count=\"N\"")]
    [InlineData("time;event;Число\n10;1;2\n20;0;3\n30;1;4\n", "--column count=\"Число\"")]
    [InlineData("time;event;Start age\n10;1;2\n20;0;3\n30;1;4\n", "--column entry=\"Start age\"")]
    [InlineData("N;time;event\n1;10;1\n2;20;0\n3;30;1\n", null)]
    public void Unread_counts_and_entries_are_pointed_out(string table, string? words)
    {
        scratch.Write("a.csv", table);
        var errors = scratch.Run("fit @a.csv --law weibull").Errors;
        Assert.Equal(words is not null, errors.Contains(words ?? "is not read", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("fit", "Напрацювання до відмови, км;Ознака відмови;Кількість виробів\n10;відмовила;2\n20;в експлуатації;3\n30;так;4\n", 6)]
    [InlineData("fit", "Наработка моточасов;Признак отказа;Количество изделий\n10;отказала;2\n20;в работе;3\n30;да;4\n", 6)]
    [InlineData("trend", "Тепловоз;Время работы, ч;Вид ремонта\n1;10;отказ\n1;30;отказ\n1;40;окончание\n", 2)]
    [InlineData("history", "№ локомотива;Дата;Вузол;Подія\n1;01.02.2024 р.;А;планово\n1;11.02.2024г.;А;відмова\n1;28.02.2024;А;відмова\n", 2)]
    public void Ukrainian_and_Russian_tables_are_read_as_they_stand(string command, string table, int failures)
    {
        scratch.Write("a.csv", table);
        var answer = scratch.Json(command + " @a.csv");
        Assert.Equal(failures, (int)(answer["components"]?[0] ?? answer)["failures"]!);
    }

    [Fact]
    public void Three_close_lives_are_not_called_exponential()
    {
        scratch.Write("a.csv", "time\n100\n104\n110\n");
        Assert.InRange((double)scratch.Json("fit @a.csv")["b10"]!["value"]!, 90, 104);
    }

    [Theory]
    [InlineData("a,0,1\na,1,2\na,2,5\na,3,10\na,4,17\n", 101, 10)]
    [InlineData("a,0,1\na,1,1.85\na,2,4.4\nb,0,1\nb,1,2.15\nb,2,5.6\nc,0,1\nc,1,2.45\nc,2,6.8\n", 116, 10)]
    [InlineData("a,100,12\na,200,22\na,300,32\n", 10, 80)]
    public void Few_or_late_readings_still_give_the_crossing(string rows, int limit, double usage)
    {
        scratch.Write("a.csv", "unit,usage,value\n" + rows);
        Near.Equal(usage, (double)scratch.Json($"wear @a.csv --limit {limit}")["usageToLimit"]!["value"]!);
    }

    [Fact]
    public void A_group_with_no_estimate_does_not_stop_the_others()
    {
        scratch.Write("a.csv", "type,time,event\nA,30,1\nB,45,0\nA,50,1\n");
        var groups = scratch.Json("fit @a.csv --by type --law exponential")["groups"]!;
        Near.Equal(40, (double)groups[0]!["parameters"]!["mean"]!);
        Assert.Contains("Nothing has failed", (string)groups[1]!["reason"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void A_saved_fit_gives_the_law_that_its_table_does()
    {
        var saved = new TableSource(scratch.Write("fit.json", "\uFEFF" + scratch.Run("fit @injectors.csv --json").Answered(), "utf-16"));
        foreach (var kind in new LawKind?[] { null, LawKind.Gamma })
        {
            Assert.Equal(
                LawFiles.Read(new InputFolder(), new TableSource(scratch["injectors.csv"]), kind).ToString(),
                LawFiles.Read(new InputFolder(), saved, kind).ToString()
            );
        }

        Assert.Throws<InputException>(() => LawFiles.Read(new InputFolder(), new TableSource(scratch.Write("other.json", "{\"law\": 3}")), null));
    }

    public void Dispose() => scratch.Dispose();
}
