using System.Text.RegularExpressions;
using Charledger.Core.Findings;
using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Web.Components;

namespace Charledger.Web.Tests.WaysBack;

public sealed partial class AddressingTests
{
    [Theory]
    [InlineData(
        "lab",
        "Ask the laboratory to state the unit, or have the registry add the laboratory's spelling in Set-up (project.json: reading).",
        "In a corrected report, state the unit, or ask registry staff to add your spelling in Set-up."
    )]
    [InlineData(
        "registry",
        "It is held. Have the registry accept the values, or ask the registry to set it aside.",
        "It is held. Accept the values, or set it aside."
    )]
    [InlineData(
        "developer",
        "Have the registry correct it in Set-up (project.json: reading.dateOrder).",
        "Have the registry correct it in Set-up."
    )]
    public void A_remedy_speaks_to_its_reader(string role, string written, string spoken) =>
        Assert.Equal(spoken, Worded(written, Enum.Parse<Role>(role, ignoreCase: true)));

    [Fact]
    public void A_finding_on_the_settings_loses_their_files_name_and_keeps_its_hyphens()
    {
        var finding = new Finding("code", Severity.Blocking, "project.json: period 2025-H1 is fixed. See Set-up.")
        {
            File = "project.json",
        };

        Assert.Equal("Period 2025-H1 is fixed. See Set-up.", finding.For(Role.Developer).Message);
    }

    /// <summary>It reads the source, so that a new message cannot go round the set phrases.</summary>
    [Fact]
    public void No_message_of_the_report_reader_sends_a_laboratory_to_itself_or_to_a_file_of_settings()
    {
        var texts = Directory
            .EnumerateFiles(Repository.PathTo("src/Charledger.Intake/LabReports"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines)
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && Misdirected().IsMatch(line))
            .ToList();

        Assert.NotEmpty(texts);
        Assert.All(texts, text => Assert.DoesNotMatch(Misdirected(), Worded(text, Role.Lab)));
    }

    private static string Worded(string message, Role reader) =>
        new Finding("code", Severity.Held, message).For(reader).Message;

    [GeneratedRegex(@"ask the lab|project\.json", RegexOptions.IgnoreCase)]
    private static partial Regex Misdirected();
}
