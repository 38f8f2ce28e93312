using Railkeep.Files.Exports;
using Railkeep.Imports.Labels;
using Railkeep.Imports.Wording;

namespace Railkeep.Cli.Tests.Imports;

public class FaultWordTests
{
    [Theory]
    [InlineData("pump leaking", "Pump")]
    [InlineData("fuel pump leaking", "Fuel pump")]
    [InlineData("compressor valve renewed", "Compressor")]
    [InlineData("заміна клапана компресора", "Compressor")]
    [InlineData("Засмічена форсунка пісочниці", "Sander")]
    [InlineData("течія форсунок", "Injector")]
    [InlineData("тріщина у форсунці", "Injector")]
    [InlineData("пробій TEД", "Traction motor")]
    [InlineData("замена тяг. двиг.", "Traction motor")]
    [InlineData("pantogrpah will not rise", "Pantograph")]
    [InlineData("waterpump noisy", "Water pump")]
    [InlineData("обрив контактного проводу", "Contact wire")]
    [InlineData("излом боковой рамы", "Bogie frame")]
    [InlineData("срабатывание газовой защиты", "Transformer")]
    [InlineData("повзун КП", "Wheelset")]
    [InlineData("знос КП, обрив контактного проводу", "Contact wire")]
    [InlineData("cover torn and worn", null)]
    [InlineData("driver report", null)]
    public void The_longest_and_most_particular_phrase_wins_in_any_form(string text, string? component)
    {
        var corpus = new Corpus([text], ShippedVocabulary.Railway, TestContext.Current.CancellationToken);
        Assert.Equal(component, new FaultWords(corpus, [1], ShippedVocabulary.Railway, [], "en").Best(0)?.Component);
    }

    [Fact]
    public void Every_phrase_of_the_vocabulary_names_its_own_entry()
    {
        var phrases = ShippedVocabulary
            .Railway.Entries.SelectMany(entry => entry.Phrases.Select(words => (Words: words, Name: entry.Names["en"])))
            .ToList();
        var corpus = new Corpus([.. phrases.Select(phrase => phrase.Words)], ShippedVocabulary.Railway, TestContext.Current.CancellationToken);
        var words = new FaultWords(corpus, [.. Enumerable.Repeat(1L, corpus.Count)], ShippedVocabulary.Railway, [], "en");
        Assert.Equal(
            "",
            string.Join(
                "; ",
                phrases
                    .Select((phrase, i) => (phrase, Found: words.Best(corpus.SentenceOf(i))?.Component))
                    .Where(pair => !phrases.Contains((pair.phrase.Words, pair.Found ?? "")))
            )
        );
    }

    [Fact]
    public void A_frequent_term_makes_a_component_and_a_remark_does_not()
    {
        using var scratch = new Scratch();
        string[] faults = ["grommit worn", "replace grommits", "door stuck", "flat battery", "horn weak", "see book"];
        var rows = Enumerable
            .Range(0, 210)
            .Select(i =>
                InventedDepot.Text($"L-{i % 5},{InventedDepot.Month(0).AddDays(i):yyyy-MM-dd},{faults[i % 6]}{(i % 7 == 0 ? " at Eastfield" : "")}")
            );
        var result = scratch.Import(string.Join('\n', rows.Prepend("Vehicle,Date,Fault")));
        Assert.Equal([70, 35, 35, 35, 35], result.Each<int>("components", "failures"));
        Assert.Equal(35, result.Failures("Other faults"));
        Assert.Equal(["eastfield"], result.Each<string>("unassigned", "words"));
    }

    [Theory]
    [InlineData("pump", "pmup", true)]
    [InlineData("pump", "pmp", true)]
    [InlineData("pump", "lump", true)]
    [InlineData("pump", "pump", false)]
    [InlineData("pump", "lamp", false)]
    [InlineData("pump", "pu", false)]
    public void One_slip_is_a_letter_missing_wrong_or_exchanged(string one, string other, bool expected) =>
        Assert.Equal((expected, expected), (Stems.OneSlipApart(one, other), Stems.OneSlipApart(other, one)));
}
