using Railkeep.Reports.Documents;

namespace Railkeep.Commands.Verbs;

internal static class Filing
{
    /// <summary>The imprint of a document made now. It stays out of JSON, which is the same on any day.</summary>
    public static Imprint Today => new(DateOnly.FromDateTime(DateTime.Today), typeof(Filing).Assembly.GetName().Version!.ToString(3));
}
