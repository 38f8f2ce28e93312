using Railkeep.Web.State;

namespace Railkeep.Web.Studies;

internal static class OpenStudy
{
    extension(Session session)
    {
        /// <summary>Null where none is open.</summary>
        public StudyDraft? Study => session.StudyPath is { } file ? session.Hold("study", () => new StudyDraft(file, session.Folder)) : null;

        public WhatIfBench? Bench =>
            session.StudyPath is { } file
                ? session.Hold("what-if", () => new WhatIfBench(file, session.Folder, session.Workspace, session.Refresh))
                : null;
    }
}
