using System.Globalization;
using System.Text;
using CsCheck;
using Railkeep.Files;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Cli.Tests.Tables;

/// <summary>Any text gives a value or an <see cref="InputException"/>, and a value written out reads back.</summary>
public sealed class ParserPropertyTests
{
    private static readonly TableColumn Time = new("time", "наработка"),
        Name = new("name");

    [Fact]
    public void Numbers() =>
        Check(
            Pieces("0|1|9|234|000|.|,| |\u00A0|-|−|+|e|E308|%|'|∞|NaN|１|99999999999999999999"),
            text => Assert.True(double.IsFinite(NumberText.Typed(text, Bound.Any)))
        );

    [Fact]
    public void Numbers_read_back_in_each_locale() =>
        Always(
            Gen.Select(Gen.Long[-999_999_999_999, 999_999_999_999], Gen.OneOf(".,", ",.", ", ", ",\u00A0")),
            pair =>
            {
                var format = new NumberFormatInfo { NumberDecimalSeparator = pair.Item2[..1], NumberGroupSeparator = pair.Item2[1..] };
                Assert.Equal(pair.Item1 / 100.0, NumberText.Typed((pair.Item1 / 100m).ToString("N2", format), Bound.Any));
            }
        );

    [Fact]
    public void Long_numbers_keep_every_digit() =>
        Always(Gen.Double[1e-3, 1e15], number => Assert.Equal(number, NumberText.Typed(number.ToString(CultureInfo.InvariantCulture), Bound.Any)));

    [Fact]
    public void Dates() =>
        Check(
            Pieces("2024|0000|9999|31|02|1|45385|-|.|/| |T|:|Z|+|Jan|,|23:59|24:00"),
            text => Assert.InRange(DateText.Typed(text).Year, 1800, 2501)
        );

    [Fact]
    public void Date_formats() =>
        Check(
            Gen.Select(Pieces("31|12|9999|2024|/|.| |23:59|T"), Pieces("dd|MM|mm|yyyy|Y|/|.|:|HH|'|\\|%| |z|K")),
            pair => DateText.Read(pair.Item1, pair.Item2)
        );

    [Fact]
    public void Dates_read_back() =>
        Always(
            Gen.Select(Gen.Int[0, 30_000], Gen.OneOf("yyyy-MM-dd", "dd.MM.yyyy", "d.M.yyyy HH:mm", "d-MMM-yyyy", "yyyyMMdd")),
            pair =>
            {
                var date = new DateTime(1960, 1, 1).AddDays(pair.Item1);
                Assert.Equal(date, DateText.Typed(date.ToString(pair.Item2, CultureInfo.InvariantCulture)));
            }
        );

    [Fact]
    public void Laws()
    {
        var number = Gen.OneOf("0", "-1", "1", "2,5", "1e-99", "1e99", "400000", "0.001", "", "x", "1=2");
        var form = Gen.OneOf("shape={0},scale={1}", "mean={0};sd={1}", "mu={0},sigma={1}", "mean={0}", "{0}:{1}");
        Check(
            Gen.Select(Gen.OneOf<string>([.. Words.Laws.Names, ""]), form, number, number),
            law =>
                Assert.InRange(
                    LawText.Read(law.Item1 + ":" + string.Format(CultureInfo.InvariantCulture, law.Item2, law.Item3, law.Item4)).Survival(1),
                    0,
                    1
                )
        );
    }

    [Fact]
    public void Encodings()
    {
        Check(Pieces("utf|8|16|-|cp|1251|windows|0|99999999999| |7"), name => TextEncoding.Named(name));
        Check(Gen.OneOf(Gen.Byte, Gen.OneOf<byte>(0, 0xFF, 0xFE, 0xD0, 10, 44)).Array[0, 40], Read);
    }

    [Fact]
    public void Headers_and_rows() =>
        Check(
            Pieces("time|name|Наработка, км|(|)|km|,|;|\t|\n|\n|\r|\"|1|2,5| |-|/|Total|time,name\n", 24),
            text => Read(Encoding.UTF8.GetBytes(text))
        );

    private static void Read(byte[] bytes) =>
        Assert.All(
            new InputFolder()
                .ReadTable(new TableSource("a.csv") { Content = bytes }, Time, Name)
                .Require(Time)
                .Select(row => row.Number(Time, Bound.Positive))
                .ToList(),
            number => Assert.True(number > 0)
        );

    private static Gen<string> Pieces(string pieces, int most = 8) =>
        Gen.OneOf(pieces.Split('|')).Array[0, most].Select(parts => string.Concat(parts));

    private static void Always<T>(Gen<T> inputs, Action<T> read) => Check(inputs, input => Assert.Null(Record.Exception(() => read(input))));

    // CsCheck's own seed fixes only the first trial, so the generator is driven from here.
    private static void Check<T>(Gen<T> inputs, Action<T> read)
    {
        var random = new PCG(1, 2026);
        for (var trial = 0; trial < 4000; trial++)
        {
            var input = inputs.Generate(random, null, out _);
            var fault = Record.Exception(() => read(input));
            Assert.True(fault is null or InputException, $"{CsCheck.Check.Print(input)}: {fault}");
        }
    }
}
