using System.Runtime;

namespace Railkeep.Cli;

/// <summary>
/// Generic code over value types cannot be compiled ahead, and compiling it is a third of a short run. The runtime can note which methods
/// a command needs, and next time compile them on another core before they are called. The note holds no data and changes no result.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string shared;

    // The runtime writes its file in place and trusts what it reads, so each process works on a copy and then renames it.
    private readonly string own;

    private StartupProfile(string folder, string name) =>
        (shared, own) = (Path.Combine(folder, name), Path.Combine(folder, Path.GetRandomFileName()));

    /// <summary>Null where there is no command, no second core or no folder to write to.</summary>
    public static StartupProfile? Start(string? cache, string[] args)
    {
        if (cache is null || Environment.ProcessorCount == 1 || args is [] or ["serve", ..] || !IsWord(args[0]))
        {
            return null;
        }

        var name = args[0] + (args is ["interval", var policy, ..] && IsWord(policy) ? "-" + policy : "");
        var profile = new StartupProfile(Path.Combine(cache, "startup"), Array.IndexOf(args, "--json") < 0 ? name : name + "-json");
        return Try(profile.Play) ? profile : null;
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        if (!Try(() => File.Move(own, shared, overwrite: true)))
        {
            Try(() => File.Delete(own));
        }
    }

    private static bool IsWord(string text) => text.Length is > 0 and < 20 && Array.TrueForAll(text.ToCharArray(), char.IsAsciiLetterLower);

    private static bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    private void Play()
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(shared)!);
        if (File.Exists(shared))
        {
            File.Copy(shared, own);
        }

        ProfileOptimization.SetProfileRoot(folder.FullName);
        ProfileOptimization.StartProfile(Path.GetFileName(own));

        // It has been read by now, and a process that is killed should leave nothing.
        File.Delete(own);
    }
}
