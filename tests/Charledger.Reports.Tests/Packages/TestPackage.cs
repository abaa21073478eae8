using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Reports.Verifying;

namespace Charledger.Reports.Tests.Packages;

/// <summary>A package's files in memory, to look into, and to alter as someone with a zip tool could.</summary>
internal sealed class TestPackage
{
    private TestPackage(byte[] zip, PackageHashes hashes)
    {
        (Original, Hashes) = (zip, hashes);
        Files = Unzip(zip);
    }

    public byte[] Original { get; }

    /// <summary>As the ledger would record them.</summary>
    public PackageHashes Hashes { get; }

    public Dictionary<string, byte[]> Files { get; }

    public static ProjectCalculation Calculate(string folder)
    {
        var project = ProjectFolder.Read(folder);
        return ProjectCalculation.Of(project.Settings!, project.Readings);
    }

    /// <summary>Of a folder's last period, unless another is named.</summary>
    public static TestPackage Of(string folder, string? period = null) =>
        Of(Calculate(folder), ChangeList.Unknown, (path, _) => File.ReadAllBytes(Path.Combine(folder, path)), period);

    public static TestPackage Of(
        ProjectCalculation calculation,
        ChangeList changes,
        Func<string, string, byte[]> source,
        string? period = null
    )
    {
        using var zip = new MemoryStream();
        var contents = new PackageContents(
            calculation,
            period is null ? calculation.Project.Periods[^1] : calculation.FindPeriod(period)!,
            changes
        );
        var hashes = Package.Write(contents, (path, sha256, entry) => entry.Write(source(path, sha256)), zip);
        return new(zip.ToArray(), hashes);
    }

    public static Dictionary<string, byte[]> Unzip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        return zip.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var content = entry.Open();
                return new PackageFile(entry.FullName, content.CopyTo).ToBytes();
            }
        );
    }

    public static byte[] Zip(
        IEnumerable<KeyValuePair<string, byte[]>> files,
        Action<ZipArchiveEntry>? mark = null,
        CompressionLevel level = CompressionLevel.Fastest
    )
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                var entry = zip.CreateEntry(name, level);
                mark?.Invoke(entry);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public TestPackage Copy() => new(Original, Hashes);

    public string Text(string name) => Encoding.UTF8.GetString(Files[name]);

    public TestPackage Put(string name, string text)
    {
        Files[name] = Encoding.UTF8.GetBytes(text);
        return this;
    }

    public TestPackage Replace(string name, string old, string replacement)
    {
        Assert.Contains(old, Text(name), StringComparison.Ordinal);
        return Put(name, Text(name).Replace(old, replacement, StringComparison.Ordinal));
    }

    public TestPackage Edit(string name, Action<JsonNode> edit)
    {
        var json = JsonNode.Parse(Files[name])!;
        edit(json);
        Files[name] = PublishedJson.Bytes(json);
        return this;
    }

    public TestPackage WithMatchingManifest() => Edit(PackageLayout.Manifest, manifest =>
        {
            manifest["statementSha256"] = Sha256(Files[PackageLayout.Statement]);
            manifest["files"] = new JsonArray([
                .. Files
                    .Where(file => file.Key != PackageLayout.Manifest)
                    .Select(file => new JsonObject
                    {
                        ["path"] = file.Key,
                        ["size"] = file.Value.Length,
                        ["sha256"] = Sha256(file.Value),
                    }),
            ]);
        });

    public Verification Verify(string? expected = null) => PackageCheck.Of(new MemoryStream(Zip(Files)), expected);
}
