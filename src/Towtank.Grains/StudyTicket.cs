using System.Security.Cryptography;
using System.Text;
using Towtank.Studies;

namespace Towtank.Grains;

/// <summary>All that a silo is told of a run. It reads the study itself from the folder.</summary>
/// <param name="Folder">The folder's full path, as the client sees it.</param>
/// <param name="Revision">What <see cref="RevisionOf"/> gave in the client.</param>
[GenerateSerializer, Immutable, Alias("ticket")]
internal sealed record StudyTicket(string Folder, Guid RunId, string Revision)
{
    private const int PointsCompared = 64;

    public string Run => RunId.ToString("N");

    /// <summary>
    /// Differs between two builds whose solvers or columns differ for this study, since a point's id includes its
    /// solver's revision.
    /// </summary>
    public static string RevisionOf(Study study)
    {
        // Each further configuration may import a hull, which would keep a silo from answering.
        var ids = Enumerable
            .Range(0, Math.Min(study.Design.Count, PointsCompared))
            .Select(index => study.Design[index])
            .TakeWhile(spec => ReferenceEquals(study.FacilityAt(spec), study.Facility))
            .SelectMany(spec => study.ReferencesOf(spec).Append(spec))
            .Select(spec => study.Resolve(spec).Id.ToString());
        var text = string.Join(' ', ids.Concat(study.Columns.Select(column => column.Name)));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
    }
}
