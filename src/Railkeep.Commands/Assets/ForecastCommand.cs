using Railkeep.Commands.Verbs;
using Railkeep.Files.Assets;
using Railkeep.Planning.Assets;
using Railkeep.Reports.Assets;

namespace Railkeep.Commands.Assets;

internal sealed class ForecastCommand() : Verb("forecast")
{
    private static readonly Field<string> Register = Field.File("FILE", $"A register of assets: a table with type and commissioned.", required: true);
    private static readonly Field<string> Types = Field.File(
        "types",
        $"A table with each type's policy, law and costs, in years. Without it, only ages are reported."
    );
    private static readonly Field<int> Years = Field.Whole("years", $"The years to forecast; 20 by default.", AssetForecast.YearCount);
    private static readonly Field<double> Budget = Field.Number("budget", $"The most that planned work may cost in a year.", Bound.NotNegative);
    private static readonly Field<double> Normative = Field.Number(
        "normative-life",
        $"In years, for types with none of their own; 25 by default.",
        Bound.Positive
    );
    private static readonly Field<double> Floor = Field.Number(
        "survival-floor",
        $"Report the age at which survival falls below this; 0.75 by default.",
        Bound.Probability
    );
    private static readonly Field<DateOnly> AsOf = new(
        "as-of",
        $"The register's date, on which the forecast starts; today by default.",
        "DATE",
        RegisterTable.ReadDate
    );
    private static readonly Field<DateOnly> Since = new(
        "records-since",
        $"The date from which failures were recorded, if not always.",
        "DATE",
        RegisterTable.ReadDate
    );

    public override Message Summary => $"How old the fixed assets are, and each coming year's work, failures and spend.";

    public override IReadOnlyList<Field> Fields =>
        [Register, Types, Years, Budget, AsOf, Normative, Floor, Since, SharedFields.Currency, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Types, Years, Budget);
        var source = request.Source(Register) with { SharesColumns = request.Has(Types) };
        var types = request.Find(Types) is { } path
            ? TypeTable.Read(request.Folder, source with { Path = path, Sheet = null }, request.Cancellation)
            : [];
        var table = new RegisterTable(request.Get(AsOf, DateOnly.FromDateTime(DateTime.Today)), request.Has(Since) ? request.Get(Since) : null);
        var register = table.Read(request.Folder, source, types);
        register = register with
        {
            NormativeLife = request.Get(Normative, register.NormativeLife),
            SurvivalFloor = request.Get(Floor, register.SurvivalFloor),
        };
        var forecast = AssetForecast.Of(
            register,
            [.. types.Select(row => row.Type)],
            request.Get(Years, AssetForecast.UsualYears),
            request.Find(Budget),
            request.Cancellation
        );
        return new Answer(forecast, () => ForecastReport.Write(forecast, request.Units())) { Warnings = forecast.Warnings };
    }
}
