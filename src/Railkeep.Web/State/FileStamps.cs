namespace Railkeep.Web.State;

/// <summary>Tells whether the files behind a result have changed since.</summary>
internal sealed class FileStamps(IEnumerable<string> paths)
{
    private readonly List<(string Path, DateTime Written)> stamps = [.. paths.Distinct().Select(path => (path, File.GetLastWriteTimeUtc(path)))];

    public bool HaveChanged => stamps.Exists(stamp => File.GetLastWriteTimeUtc(stamp.Path) != stamp.Written);
}
