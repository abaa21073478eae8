using System.Text.Json.Serialization;
using Charledger.Core.Equations;
using Charledger.Core.Records;

namespace Charledger.Core.Requirements;

/// <summary>What becomes of whatever falls short of a requirement that is enforced.</summary>
[JsonConverter(typeof(KebabCase<Consequence>))]
internal enum Consequence
{
    BatchHeld,
    LoadHeld,
    LeftOut,
    Blocked,
}

/// <summary>
/// Something that a protocol asks for beyond the arithmetic. Each stage of the calculation has an interface for the
/// checks that it makes, such as <c>IBatchCheck</c> and <c>ILoadCheck</c>, and a requirement implements one or more.
/// </summary>
/// <param name="id">What waivers call it. It is also the code of its finding.</param>
/// <param name="source">Its place in the protocol that declares it.</param>
internal abstract class Requirement(string id, Citation source)
{
    public string Id => id;

    public Citation Source => source;

    /// <summary>A few words for a checklist.</summary>
    public abstract string Title { get; }

    /// <summary>When it is met, as a sentence.</summary>
    public abstract string Rule { get; }

    /// <summary>What to do where it is not, as a sentence.</summary>
    public abstract string Remedy { get; }

    public abstract Consequence Consequence { get; }

    /// <summary>The table in which it is usually mended.</summary>
    public abstract RecordKind MendedIn { get; }

    /// <summary>Whether its remedy may be a file of evidence, which a row of that table then names.</summary>
    public virtual bool TakesEvidence => false;

    /// <summary>The figures in its rule.</summary>
    public virtual IEnumerable<Parameter> Limits => [];

    /// <summary>The parts of it that may be waived one at a time.</summary>
    public virtual IReadOnlyList<string> Parts => [];

    /// <summary>The codes of warnings that say less about the same gap, and that its finding replaces if enforced.</summary>
    public virtual IReadOnlyList<string> Replaces => [];
}
