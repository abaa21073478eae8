using System.IO.Compression;
using System.Text.Json.Nodes;
using Charledger.Cli.DataFolder;
using Charledger.Cli.Emulator;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.Tests.DataFolder;

/// <summary>Damage to a data folder while nothing runs on it. The folder is a released one, with a grant, a decision and an issuance.</summary>
public sealed class DamageTests : IDisposable
{
    private const string Project = "highland-kilns";

    private static readonly string Released = Repository.PathTo(
        "tests/Fixtures/released/0.1.0/rainbow-distributed-biochar"
    );
    private static readonly string[] Indexes =
    [
        .. AzuriteFiles.BlobIndexes,
        .. AzuriteFiles.QueueIndexes,
        AzuriteFiles.TableIndex,
    ];
    private static readonly string[] Damages = ["empty", "truncate", "delete"];

    private readonly ScratchFolder data = new();

    public DamageTests() => ZipFile.ExtractToDirectory(Path.Combine(Released, "data.zip"), data.Root);

    private static IEnumerable<(string Index, string Damage)> EachDamage =>
        Indexes.SelectMany(_ => Damages, (index, damage) => (index, damage));

    public void Dispose() => data.Dispose();

    /// <summary>Each restores the same way once its seal is seen to be broken, so only the long run, with CHARLEDGER_KILLS set, starts on all.</summary>
    [Fact]
    public async Task A_damaged_index_is_noticed_and_what_it_lost_is_restored()
    {
        var before = await ContentsAsync(expectsRestoring: false);
        var files = new AzuriteFiles(data.Root);
        foreach (var (index, damage) in EachDamage)
        {
            var sound = await File.ReadAllBytesAsync(data.PathTo(index));
            Damage(index, damage);
            Assert.False(files.Unseal(), $"{damage} {index}");
            await File.WriteAllBytesAsync(data.PathTo(index), sound);
            files.Seal();
        }
        Assert.Equal(before, await ContentsAsync(expectsRestoring: false));

        foreach (
            var (index, damage) in EachDamage.Where(
                (_, number) => number % 14 == 0 || Environment.GetEnvironmentVariable("CHARLEDGER_KILLS") is not null
            )
        )
        {
            Damage(index, damage);
            Assert.Equal(before, await ContentsAsync(expectsRestoring: true));
        }
    }

    [Fact]
    public async Task An_older_folder_is_not_started_on_a_damaged_index()
    {
        var blobs = BlobFiles();
        foreach (var (index, damage) in EachDamage.Where(each => !AzuriteFiles.QueueIndexes.Contains(each.Index)))
        {
            var sound = await File.ReadAllBytesAsync(data.PathTo(index));
            Damage(index, damage);

            var run = await CommandRun.OfAsync("serve", "--data", data.Root, "--port", "0").WaitAsync(Eventually.Limit);

            Assert.Equal(2, run.ExitCode);
            Assert.Contains($"{index} is missing, empty or damaged", run.Messages);
            await File.WriteAllBytesAsync(data.PathTo(index), sound);
        }
        Assert.Equal(blobs, BlobFiles());
    }

    [Fact]
    public async Task Rebuild_saves_an_older_folder_that_has_lost_its_queues_and_tables()
    {
        Damage(AzuriteFiles.TableIndex, "truncate");
        Damage(AzuriteFiles.QueueIndexes[0], "empty");

        var run = await CommandRun.OfAsync("rebuild", "--data", data.Root);

        Assert.True(run.ExitCode == 0, run.Messages);
        var facts = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Released, "account.json")))!;
        Assert.Matches(@"H1\W+Issued", run.Output);
        Assert.Matches($@"H2\W+Partly held.* {facts["credits"]![1]} ", run.Output);
        Assert.Contains((string)facts["ledgerHash"]!, await ContentsAsync(expectsRestoring: false));
    }

    [Fact]
    public async Task Nothing_is_deleted_when_the_kept_files_are_damaged_too()
    {
        await ContentsAsync(expectsRestoring: false);
        File.Delete(data.PathTo("stopped.json"));
        await File.AppendAllTextAsync(
            Directory.GetFiles(data.PathTo("kept/files"), "*", SearchOption.AllDirectories)[0],
            "x"
        );
        var blobs = BlobFiles();

        var run = await CommandRun.OfAsync("serve", "--data", data.Root, "--port", "0").WaitAsync(Eventually.Limit);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is missing or has been changed. Nothing was started", run.Messages);
        Assert.Equal(blobs, BlobFiles());
    }

    private List<string> BlobFiles() => [.. Directory.GetFiles(data.PathTo("__blobstorage__")).Order()];

    private void Damage(string index, string damage)
    {
        var path = data.PathTo(index);
        if (damage == "delete")
            File.Delete(path);
        else
            File.WriteAllBytes(path, damage == "empty" ? [] : File.ReadAllBytes(path)[..500]);
    }

    /// <summary>Opens the folder, checks its ledger, and lists what it holds.</summary>
    private Task<List<string>> ContentsAsync(bool expectsRestoring) =>
        LocalData.UseAsync<List<string>>(
            data.Root,
            mayLoseTables: false,
            new Terminal(Stream.Null, TextWriter.Null, isInteractive: false),
            async (local, cancel) =>
            {
                Assert.Equal(expectsRestoring ? [Project] : [], local.Restored);
                await using var client = PipelineClient.Open(local.Storage);
                var chain = await client
                    .GetRequiredService<IssuedPackages>()
                    .CheckAsync(await client.GetRequiredService<Ledgers>().ReadAsync(Project, cancel), cancel);
                Assert.Empty(chain.Faults);

                List<string> contents = [chain.Head!];
                var (account, inbox) = (new StorageAccount(local.Storage), client.GetRequiredService<Inbox>());
                foreach (var file in await inbox.ListAsync(Project, cancel))
                {
                    contents.Add(
                        $"{file.Path} {StorageKey.Sha256((await inbox.ReadAsync(Project, file.Path, cancel))!.Value)}"
                    );
                }

                contents.AddRange(
                    (await new Receipts(account).AllVersionsAsync(Project, cancel)).Select(receipt =>
                        $"{receipt.Version.Path} {receipt.Version.Tag}"
                    )
                );
                contents.AddRange(
                    (await new Grants(account).OfProjectAsync(Project, cancel)).Select(grant => grant.User)
                );
                contents.AddRange(
                    (await new Notices(account).NewestAsync(Project, 50, null, cancel)).Items.Select(notice =>
                        notice.Id
                    )
                );
                return contents;
            },
            default
        );
}
