using Azure.Core;
using Azure.Data.Tables;
using Azure.Storage.Blobs;

namespace Charledger.Storage.Accounts;

/// <summary>
/// One Azure storage account. Its first use checks the version of its layout and creates what is missing.
/// </summary>
internal sealed class StorageAccount
{
    private const string Marker = "account.json";
    private static readonly StoredFormat Format = new("account", 1);

    private readonly BlobServiceClient blobs;
    private readonly TableServiceClient tables;
    private readonly Lock gate = new();
    private Task? preparing;

    public StorageAccount(string connectionString)
    {
        blobs = new BlobServiceClient(connectionString, Patient(new BlobClientOptions()));
        tables = new TableServiceClient(connectionString, Patient(new TableClientOptions()));
    }

    public StorageAccount(Uri blobService, Uri tableService, TokenCredential credential)
    {
        blobs = new BlobServiceClient(blobService, credential, Patient(new BlobClientOptions()));
        tables = new TableServiceClient(tableService, credential, Patient(new TableClientOptions()));
    }

    /// <summary>Where an account's "blob" or "table" service is in Azure's public cloud.</summary>
    public static Uri PublicUri(string account, string service) => new($"https://{account}.{service}.core.windows.net");

    public Container Container(string name) => new(blobs.GetBlobContainerClient(name), PrepareAsync);

    public StorageTable Table(string name) => new(tables.GetTableClient(name), PrepareAsync);

    public Task PrepareAsync(CancellationToken cancel)
    {
        lock (gate)
        {
            if (preparing is null or { IsFaulted: true })
                preparing = StorageException.GuardAsync("the account", LayOutAsync, CancellationToken.None);
            return preparing.WaitAsync(cancel);
        }
    }

    private async Task<bool> LayOutAsync()
    {
        var client = blobs.GetBlobContainerClient(StorageLayout.Archive);
        var archive = new Container(client, _ => Task.CompletedTask);
        var marker = await client.ExistsAsync()
            ? await archive.ReadAsync(Marker, Format, CancellationToken.None)
            : null;
        await Task.WhenAll([
            .. StorageLayout.Containers.Select(
                Task (name) => blobs.GetBlobContainerClient(name).CreateIfNotExistsAsync()
            ),
            .. StorageLayout.Tables.Select(Task (name) => tables.CreateTableIfNotExistsAsync(name)),
        ]);
        if (marker is null)
        {
            await archive.WriteAsync(
                Marker,
                BinaryData.FromString(StoredFormat.ToJson(Format)),
                new(Precondition.Absent, Format),
                CancellationToken.None
            );
        }

        return true;
    }

    // A few quick retries ride out throttling. Longer outages are left to the orchestrations, which wait without
    // holding a worker.
    private static T Patient<T>(T options)
        where T : ClientOptions
    {
        options.Retry.MaxRetries = 4;
        options.Retry.Delay = TimeSpan.FromMilliseconds(200);
        return options;
    }
}
