using Charledger.Core.Labs;
using Charledger.Web.Components;

namespace Charledger.Web.Recognised;

/// <summary>A scan's values as they are proposed, with what each was recognised from.</summary>
/// <param name="Sha256">The version of the file.</param>
internal sealed record ScanDetail(string Path, string Sha256, ScanProgress Progress)
{
    /// <summary>What the report will say once it is confirmed. Null while pages are still being recognised.</summary>
    public LabReport? Report { get; init; }

    /// <summary>Stands for that report. A confirmation gives it as <c>seen</c>.</summary>
    public string? Digest { get; init; }

    /// <summary>Those that values rest on come first, and among them those that fail a check or are doubtful.</summary>
    public IReadOnlyList<ScanPhrase> Phrases { get; init; } = [];

    public IReadOnlyList<ScanPicture> Pictures { get; init; } = [];

    /// <summary>The file of the confirmation that counts now. Another confirmation gives it as <c>after</c>.</summary>
    public string? Confirmation { get; init; }

    /// <summary>Why the caller cannot confirm it. Null if they can.</summary>
    public string? Closed { get; init; }

    /// <summary>Whether it answers a form, whose corrections it has taken in, and has not been confirmed so.</summary>
    public bool IsAmended { get; init; }
}

/// <summary>A recognised phrase, as it now reads.</summary>
/// <param name="Key">By which a correction names it.</param>
/// <param name="Role">What it is taken for. Null for a phrase that no value rests on.</param>
internal sealed record ScanPhrase(string Key, int Page, RecognisedPhrase Phrase, string? Role)
{
    public string? SampleId { get; init; }

    /// <summary>What was recognised, if a person has typed something else.</summary>
    public string? Recognised { get; init; }

    /// <summary>Whether a finding that holds a sample points at its line.</summary>
    public bool FailsCheck { get; init; }

    public bool NeedsCare() => FailsCheck || Recognised is not null || Phrase.Doubtful.Count > 0;
}

/// <param name="Image">The address of the upright page as JPEG.</param>
internal sealed record ScanPicture(int Page, double Width, double Height, string Image);

/// <param name="Sha256">The version of the file that was looked at.</param>
internal sealed record ScanRequest(string Sha256)
{
    /// <summary>The <c>digest</c> of the values that were looked at. Only those can be confirmed.</summary>
    public string? Seen { get; init; }

    /// <summary>The <c>confirmation</c> that counted when they were looked at, if one did.</summary>
    public string? After { get; init; }

    /// <summary>By key, what a phrase shows in the picture. An empty one is no text, and one that is left out is as it was recognised.</summary>
    public IReadOnlyDictionary<string, string>? Texts { get; init; }
}
