namespace Charledger.Intake.Pdf.Painting;

internal enum CommentKind
{
    /// <summary>A sticky note, or what is written to explain a piece of markup.</summary>
    Note,
    TextBox,
    Stamp,
}

/// <summary>The words of an annotation.</summary>
internal sealed record Comment(string Text, Area Area, CommentKind Kind);
