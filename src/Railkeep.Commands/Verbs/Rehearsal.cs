using Railkeep.Files.Output;
using Railkeep.Messages;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Html;

namespace Railkeep.Commands.Verbs;

/// <summary>
/// The libraries of workbooks, pages and charts take most of a second to load and compile. A command that will need them has that done on
/// another core, while it reads its input on one.
/// </summary>
internal static class Rehearsal
{
    private static int started;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref started, 1) == 0)
        {
            Task.Run(Run);
        }
    }

    private static void Run()
    {
        Workbook.Write(
            [
                new Sheet(
                    "1",
                    ["a", "b"],
                    [null, null],
                    [
                        ["a", 1.0],
                        ["b", 1.0],
                    ]
                )
                {
                    HasTotal = true,
                },
            ],
            "a"
        );
        Message word = $"Value";
        Block[] blocks =
        [
            Grid.Facts([new(word, word)]),
            Chart.Bars(word, word, [word], (word, Ink.Main, [1])),
            new Chart(
                word,
                new(word),
                new(word),
                [new Line(word, [(0, 0), (1, 1)]), new Band(word, [(0, 0, 1), (1, 0, 1)]), new Dots(word, [(0, 0)])]
            ),
        ];
        HtmlReport.Write(new Document(word) { Evidence = blocks }, Language.English);
    }
}
