using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;
using Charledger.Testing;
using CsCheck;

namespace Charledger.Pipeline.Tests.Storage;

public sealed class CatalogueTests
{
    [Fact]
    public void A_catalogue_that_is_cut_off_anywhere_keeps_its_whole_lines_and_can_be_added_to() =>
        Gen.Select(Gen.String.Array[1, 4], Gen.Double[0, 1])
            .Sample(
                (names, cut) =>
                {
                    using var folder = new ScratchFolder();
                    var file = folder.PathTo(Catalogue.FileName);
                    List<long> ends = [];
                    using (var backup = BackupFolder.OpenToWrite(folder.Root))
                    {
                        foreach (var name in names.Select(Storable))
                        {
                            backup.Add([new(StorageLayout.Inbox, name, "hash")]);
                            ends.Add(new FileInfo(file).Length);
                        }
                    }
                    var length = (int)(cut * ends[^1]);
                    File.WriteAllBytes(file, File.ReadAllBytes(file)[..length]);

                    using (var backup = BackupFolder.OpenToWrite(folder.Root))
                        backup.Add([new(StorageLayout.Inbox, "next", "hash")]);

                    using var reopened = BackupFolder.OpenToRead(folder.Root);
                    Assert.Equal(
                        [.. names.Select(Storable).Take(ends.Count(end => end <= length)), "next"],
                        reopened.Entries.Select(entry => entry.Name)
                    );
                },
                seed: "000000000001",
                iter: 30,
                threads: 1
            );

    [Fact]
    public void A_changed_line_is_damage()
    {
        using var folder = new ScratchFolder();
        using (var backup = BackupFolder.OpenToWrite(folder.Root))
            backup.Add([new(StorageLayout.Inbox, "mill/labs.csv", "hash")]);
        folder.Write(
            Catalogue.FileName,
            File.ReadAllText(folder.PathTo(Catalogue.FileName)).Replace("mill", "kiln", StringComparison.Ordinal)
        );

        Assert.Throws<BackupException>(() => BackupFolder.OpenToRead(folder.Root));
    }

    private static string Storable(string name) => string.Concat(name.Where(letter => !char.IsSurrogate(letter)));
}
