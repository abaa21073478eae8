using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Charledger.Core.Quantities;

namespace Charledger.Core.Equations;

/// <summary>On whose word a parameter rests.</summary>
[JsonConverter(typeof(KebabCase<Authority>))]
internal enum Authority
{
    /// <summary>The protocol's own text gives it.</summary>
    Stated,

    /// <summary>It comes from a module or a report that the protocol only refers to.</summary>
    Module,

    /// <summary>It is our reading, where the protocol is silent or contradicts itself.</summary>
    OurReading,

    /// <summary>The registry set it for this project, in <c>project.json</c>.</summary>
    Project,
}

/// <summary>Where a parameter or an equation comes from.</summary>
/// <param name="Section">Its section, table or equation there.</param>
internal sealed record Citation(string Document, string Section, Authority Authority)
{
    public static Citation Stated(string protocol, string section) => new(protocol, section, Authority.Stated);

    public static Citation Module(string module, string section) => new(module, section, Authority.Module);

    public static Citation OurReading(string protocol, string section) => new(protocol, section, Authority.OurReading);

    public static Citation Project(string key) => new("project.json", key, Authority.Project);

    public override string ToString() => $"{Document}, {Section}";
}

/// <summary>A constant of a methodology, with all that a verifier needs to check it.</summary>
/// <param name="name">Letters, digits and underscores, since a workbook's formulas know it by this name.</param>
/// <param name="unit">Empty for a pure number.</param>
internal sealed partial class Parameter(string name, double value, string unit, string meaning, Citation source)
    : Named(Checked(name))
{
    public string Unit => unit;

    public string Meaning => meaning;

    public Citation Source => source;

    /// <summary>The value of a count, such as a number of samples or of months.</summary>
    public int Count => (int)value;

    public override double ValueFor(object? subject) => value;

    public override bool Equals(object? obj) =>
        obj is Parameter other && (Name, value, source).Equals((other.Name, other.Value, other.Source));

    public override int GetHashCode() => HashCode.Combine(Name, value);

    /// <summary>Its value, as it stands in a sentence.</summary>
    public override string ToString() => value.Show(9);

    private static string Checked(string name) =>
        SpreadsheetName().IsMatch(name)
            ? name
            : throw new ArgumentException($"\"{name}\" cannot name a value in a spreadsheet.", nameof(name));

    /// <summary>Letters, digits and underscores that cannot be taken for a cell, such as F1 or R2C3.</summary>
    [GeneratedRegex(@"^(?![A-Za-z]{1,3}[0-9]+$)(?!([Rr][0-9]*)?([Cc][0-9]*)?$)[A-Za-z][A-Za-z0-9_]*$")]
    private static partial Regex SpreadsheetName();
}
