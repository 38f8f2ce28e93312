using Railkeep.Commands.Assets;
using Railkeep.Commands.Depots;
using Railkeep.Commands.Imports;
using Railkeep.Commands.Planning;
using Railkeep.Commands.Records;
using Railkeep.Commands.Schedules;
using Railkeep.Commands.Status;
using Railkeep.Commands.Verbs;

namespace Railkeep.Commands;

/// <summary>The jobs that both the command line and the web app offer, in the order of the help.</summary>
internal static class AllVerbs
{
    public static IReadOnlyList<Verb> List =>
        [
            new ImportCommand(),
            new StatusCommand(),
            .. PlanningCommands.All,
            .. ScheduleCommands.All,
            .. RecordCommands.All,
            .. AssetCommands.All,
            .. DepotCommands.All,
        ];
}
