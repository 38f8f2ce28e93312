using Microsoft.AspNetCore.Components;
using Railkeep.Imports;
using Railkeep.Reports.Documents;
using Railkeep.Web.Calculators;
using Railkeep.Web.Parts;

namespace Railkeep.Web.Imports;

/// <summary>The base of the components that show an import.</summary>
public abstract class ImportView : View
{
    private protected ImportDesk Desk => ImportDesk.Of(Session);

    private protected ImportResult Result => Desk.Result!;

    private protected Units Units => new(Result.Unit, Result.Currency);

    private protected IEnumerable<(string, Message)> ComponentChoices =>
        Result
            .Components.Where(part => !part.IsRemainder)
            .Select(part => part.Component)
            .Distinct()
            .Order(StringComparer.OrdinalIgnoreCase)
            .Select(name => (name, (Message)$"{name}"));

    /// <summary>A new study has its levels to check; later exports bring the news of the month.</summary>
    private protected async Task ShowAdded(NavigationManager navigation, bool asNew)
    {
        var address = asNew ? "import/levels" : Catalogue.Today;
        if (navigation.ToBaseRelativePath(navigation.Uri) != address)
        {
            navigation.NavigateTo(address);
        }

        if (!asNew)
        {
            var status = CalculatorForm.Of(Catalogue.At(address), Session);
            status.Clear();
            await status.Run();
        }
    }
}
