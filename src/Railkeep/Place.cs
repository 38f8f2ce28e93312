namespace Railkeep;

/// <summary>Where a value was written.</summary>
/// <param name="Line">The line of a text file or the row of a sheet, from 1.</param>
/// <param name="Field">A table's column header, or a study's key.</param>
public sealed record Place(string File, int? Line = null, string? Field = null)
{
    internal Message Say(Message words) =>
        (Line, Field) switch
        {
            (null, null) => $"{File}: {words}",
            (null, _) => $"{File}, \"{Field}\": {words}",
            (_, null) => $"{File}, line {Line:plain}: {words}",
            _ => $"{File}, line {Line:plain}, \"{Field}\": {words}",
        };
}
