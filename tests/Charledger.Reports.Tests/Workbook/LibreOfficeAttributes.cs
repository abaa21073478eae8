using Charledger.Testing;

namespace Charledger.Reports.Tests.Workbook;

/// <summary>A test that needs LibreOffice. Without it the test is skipped, except in CI, where it fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class LibreOfficeFactAttribute : FactAttribute
{
    public LibreOfficeFactAttribute() => Skip = SkipReason;

    public static string? SkipReason =>
        LibreOffice.Program is null
        && !string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase)
            ? "Needs LibreOffice: soffice is not on the PATH."
            : null;
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class LibreOfficeTheoryAttribute : TheoryAttribute
{
    public LibreOfficeTheoryAttribute() => Skip = LibreOfficeFactAttribute.SkipReason;
}
