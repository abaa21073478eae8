using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;

namespace Charledger.Core.Labs;

/// <summary>A rectangle as shares (0–1) of the page as it is displayed, measured from its top left corner.</summary>
internal sealed record PageBox(double Left, double Top, double Width, double Height);

/// <summary>
/// Where a value is printed: a page, line and box of a PDF, or a sheet, row and column of a table. All count from 1.
/// </summary>
internal sealed record Place
{
    public int? Page { get; init; }

    public int? Line { get; init; }

    public PageBox? Box { get; init; }

    public string? Sheet { get; init; }

    public int? Row { get; init; }

    public int? Column { get; init; }
}

/// <param name="SampleId">The client's name for the sample. Null where the report gives none, which holds it.</param>
/// <param name="Status">Accepted or held.</param>
internal sealed record LabSample(
    string? SampleId,
    string? LabSampleId,
    ReadStatus Status,
    IReadOnlyDictionary<LabKey, LabValue> Values
)
{
    /// <summary>The day on which it was taken, where the report prints one that can be read only one way.</summary>
    public DateOnly? Sampled { get; init; }

    /// <summary>Stands for its name and values, wherever and however they are printed.</summary>
    /// <remarks>
    /// Digests are stored with issued credits, and earlier releases read no sums of pollutants. So those count only in
    /// a sample that has nothing else.
    /// </remarks>
    public string Digest()
    {
        var others = Values.Where(entry => LabQuantity.Of(entry.Key).Group != LabGroup.PollutantSum).ToDictionary();
        var values = (others.Count > 0 ? others : Values)
            .Select(entry => $"{LabQuantity.Of(entry.Key).Name}={entry.Value.Value.Show(6)}")
            .Order(StringComparer.Ordinal);
        return Hash(string.Join(' ', values), bytes: 8);
    }

    /// <summary>The first bytes of a hash of its name with some of its facts.</summary>
    public string Hash(string facts, int bytes)
    {
        var text = $"{SampleId?.Trim().ToUpperInvariant()}\0{facts}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
    }

    public bool IsNamed(Id id) => SampleId is not null && id == SampleId;
}

/// <summary>
/// What a laboratory's file says. It is held when any of its samples is. A refused one has no samples, and neither has
/// a scan until it is confirmed.
/// </summary>
internal sealed record LabReport(ReadStatus Status, IReadOnlyList<LabSample> Samples, IReadOnlyList<Finding> Findings)
{
    public string? Number { get; init; }

    /// <summary>The day the report was issued, where it prints one that can be read only one way.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>
    /// The figures that gave no value and are not known to be anything else. Null where there is none. A report that
    /// is refused for having no values has them too.
    /// </summary>
    public IReadOnlyList<UnknownFigure>? NotUnderstood { get; init; }

    /// <summary>The pages that are pictures, whose text has to be recognised. Null where there are none.</summary>
    public IReadOnlyList<int>? ScannedPages { get; init; }

    /// <summary>Why each value was taken. Only <c>read --explain</c> asks for them, so they are never stored.</summary>
    public IReadOnlyList<Explanation>? Explanations { get; init; }

    /// <summary>What broke the reader, for the log. It is not stored.</summary>
    [JsonIgnore]
    public Exception? Fault { get; init; }
}
