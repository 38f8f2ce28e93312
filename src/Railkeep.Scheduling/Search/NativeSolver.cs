using System.Runtime.InteropServices;

namespace Railkeep.Scheduling.Search;

/// <summary>Stands between the search and CP-SAT, whose native library may not load on this machine. The search then goes on without it.</summary>
internal sealed class NativeSolver
{
    private bool isMissing;

    public IEnumerable<Message> Warnings =>
        isMissing
            ?
            [
                $"The solver library Google OR-Tools is missing or cannot be loaded on this system ({RuntimeInformation.RuntimeIdentifier}). The schedule was made without it and keeps every rule, but a better one may exist. Install Railkeep again for this system; on Windows, also install the Microsoft Visual C++ Redistributable (x64).",
            ]
            : [];

    /// <summary>Null where the solver is missing.</summary>
    public T? Try<T>(Func<T?> solve)
        where T : class
    {
        try
        {
            return isMissing ? null : solve();
        }
        catch (Exception fault) when (IsLoadFault(fault))
        {
            isMissing = true;
            return null;
        }
    }

    private static bool IsLoadFault(Exception? fault) =>
        fault is DllNotFoundException or EntryPointNotFoundException or BadImageFormatException or FileNotFoundException or FileLoadException
        || (fault is TypeInitializationException && IsLoadFault(fault.InnerException));
}
