using Railkeep.Files;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning;
using Railkeep.Scheduling;

namespace Railkeep.Commands.Planning;

/// <summary>Reads and checks the parts of a study that a plan does not need. Warnings go to the folder.</summary>
internal static class StudyCheck
{
    public static void Run(Section root, Study study, InputFolder folder, CancellationToken cancellation)
    {
        ScheduleSection.ReadOperations(root, study, folder, null);
        if (ScheduleSection.PlaceIn(root) is not { } place)
        {
            return;
        }

        var request = ScheduleSection.Read(root, study, folder, new ScheduleOverrides());
        try
        {
            Scheduler.Check(request.Pose(cancellation));
        }
        catch (NoAnswerException none)
        {
            folder.Warn(place, $"The schedule's bays cannot be checked, since there is no plan for it to follow. {none.Reason}");
        }
    }
}
