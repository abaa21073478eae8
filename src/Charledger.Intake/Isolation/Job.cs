using Charledger.Core.Labs;
using Charledger.Core.Projects;

namespace Charledger.Intake.Isolation;

internal enum JobKind
{
    /// <summary>Is answered with a <see cref="ReportAnswer"/>.</summary>
    Read,

    /// <summary>Is answered with a <see cref="PageAnswer"/>.</summary>
    Recognise,

    /// <summary>Is answered with a <see cref="LabReports.ScanProposal"/>.</summary>
    Propose,
}

/// <summary>What a child is to do with the file that follows it.</summary>
internal sealed record Job(JobKind Kind, string Path, LabReadingSettings? Settings)
{
    /// <summary>Whether to say why each value was taken.</summary>
    public bool Explains { get; init; }

    /// <summary>The page to recognise.</summary>
    public int Page { get; init; }

    /// <summary>The pages to propose values from.</summary>
    public IReadOnlyList<RecognisedPage> Recognised { get; init; } = [];
}

/// <param name="Fault">The trace of what broke the reader.</param>
internal sealed record ReportAnswer(LabReport Report, string? Fault);

/// <param name="Picture">The page as it was turned upright, as JPEG. Empty where it could not be recognised.</param>
internal sealed record PageAnswer(RecognisedPage Page, byte[] Picture);
