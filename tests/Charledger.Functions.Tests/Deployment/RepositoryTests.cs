using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Charledger.Core.Labs;
using Charledger.Testing;
using YamlDotNet.RepresentationModel;

namespace Charledger.Functions.Tests.Deployment;

/// <summary>The shape of the working copy: which project knows which, and that the manual and the workflows name what exists.</summary>
public partial class RepositoryTests
{
    private static readonly Dictionary<string, string[]> Knows = new()
    {
        ["Core"] = [],
        ["Intake"] = ["Core"],
        ["Storage"] = ["Core"],
        ["Reader"] = ["Intake"],
        ["Reports"] = ["Core", "Intake", "Reader"],
        ["Pipeline"] = ["Core", "Intake", "Reports", "Storage"],
        ["Web"] = ["Pipeline"],
        ["Cli"] = ["Pipeline", "Web"],
        ["Functions"] = ["Pipeline", "Web"],
    };

    private static string[] ManualPages =>
        [Repository.PathTo("README.md"), .. Directory.GetFiles(Repository.PathTo("docs"), "*.md")];

    [Fact]
    public void Each_project_knows_only_those_beneath_it()
    {
        var projects = Directory.GetDirectories(Repository.PathTo("src")).Select(ShortName).Order();

        Assert.Equal(Knows.Keys.Order(), projects);
        Assert.All(Knows, project =>
            Assert.Equal(
                project.Value,
                References(project.Key, "ProjectReference")
                    .Select(Path.GetFileNameWithoutExtension)
                    .Select(ShortName!)
                    .Order()
            )
        );

        static string ShortName(string path) => path[(path.LastIndexOf('.') + 1)..];
    }

    [Fact]
    public void Core_uses_no_file_network_clock_or_environment()
    {
        Assert.Equal(["MathNet.Numerics"], References("Core", "PackageReference"));
        Assert.Empty(OutsideWorldIn(typeof(LabKey).Assembly.Location));
        Assert.Contains("System.IO.File.ReadAllText", OutsideWorldIn(typeof(RepositoryTests).Assembly.Location));
    }

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_its_heading()
    {
        var links = ManualPages.SelectMany(LinksIn).ToList();

        Assert.All(links, link => Assert.True(Path.Exists(link.File), $"{link.File} does not exist."));
        Assert.All(links.Where(link => link.Heading != ""), link =>
            Assert.Contains(link.Heading, HeadingsIn(link.File))
        );
        Assert.Empty(ManualPages[1..].Except(LinksIn(ManualPages[0]).Select(link => link.File)));
    }

    [Theory]
    [InlineData("ci.yml")]
    [InlineData("deploy.yml")]
    [InlineData("release.yml")]
    public void A_workflow_needs_no_stored_secret(string workflow) =>
        Assert.DoesNotContain("secrets.", File.ReadAllText(Repository.PathTo($".github/workflows/{workflow}")));

    [Fact]
    public void Dependabot_watches_manifests_that_exist()
    {
        Dictionary<string, string> manifests = new()
        {
            ["nuget"] = "Directory.Packages.props",
            ["npm"] = "package.json",
            ["github-actions"] = ".github/workflows",
        };
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Repository.PathTo(".github/dependabot.yml"))));
        var updates = ((YamlSequenceNode)yaml.Documents[0].RootNode["updates"])
            .Select(update => (Kind: (string)update["package-ecosystem"]!, Folder: (string)update["directory"]!))
            .ToList();

        Assert.Equal(manifests.Keys.Order(), updates.Select(update => update.Kind).Distinct().Order());
        Assert.All(updates, update =>
            Assert.True(
                Path.Exists(Repository.PathTo($".{update.Folder}/{manifests[update.Kind]}")),
                $"{update} has no manifest."
            )
        );
    }

    private static IEnumerable<string> References(string project, string kind) =>
        XDocument
            .Load(Repository.PathTo($"src/Charledger.{project}/Charledger.{project}.csproj"))
            .Descendants(kind)
            .Select(item => (string)item.Attribute("Include")!);

    private static List<string> OutsideWorldIn(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
            where member.Parent.Kind == HandleKind.TypeReference
            let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
            let name = $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}"
            where OutsideWorld().IsMatch(name)
            select name,
        ];
    }

    private static IEnumerable<(string File, string Heading)> LinksIn(string page) =>
        from link in Link().Matches(File.ReadAllText(page))
        let file = link.Groups["file"].Value
        select (file == "" ? page : Path.GetFullPath(file, Path.GetDirectoryName(page)!), link.Groups["heading"].Value);

    private static IEnumerable<string> HeadingsIn(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select string.Concat(
                line.TrimStart('#', ' ').Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')
            )
            .Replace(' ', '-')
            .ToLowerInvariant();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    // The compiler's iterators ask for the thread's id, which tells them nothing of the world.
    [GeneratedRegex(
        @"^System\.(IO\.(File|Directory)|Net\.|Console\.|TimeProvider\.|Diagnostics\.(Process|Stopwatch)|Environment\.(?!get_CurrentManagedThreadId))|\.get_(Now|UtcNow|Today)$"
    )]
    private static partial Regex OutsideWorld();
}
