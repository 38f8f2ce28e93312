using Railkeep.Files.Assets;
using Railkeep.Files.Schedules;
using Railkeep.Files.Tables;

namespace Railkeep.Web.Tables;

/// <summary>Any table whose reader declares no kind.</summary>
internal static class OtherTable
{
    public static TableKind Kind { get; } =
        new("table", [TypeTable.Type, AssetTable.Asset, new("life"), .. ExtensionTables.Leading, ScheduleColumns.Vehicle]) { IsPlain = true };
}
