using System.Text.RegularExpressions;
using Azure.Identity;
using Charledger.Cli.Messages;
using Charledger.Storage.Accounts;
using DurableTask.AzureStorage;

namespace Charledger.Cli.Hosting;

/// <summary>
/// What <c>--storage</c> takes: a connection string, or the name of an account that has its keys turned off, which is
/// reached as whoever is signed in to the Azure CLI.
/// </summary>
internal static partial class StorageAddress
{
    public static bool IsAccountName(string storage) => AccountName().IsMatch(storage);

    public static StorageAccount Account(string storage)
    {
        if (IsAccountName(storage))
        {
            return new StorageAccount(
                StorageAccount.PublicUri(storage, "blob"),
                StorageAccount.PublicUri(storage, "table"),
                new AzureCliCredential()
            );
        }

        try
        {
            return new StorageAccount(storage);
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or InvalidOperationException)
        {
            // The SDK's own message may quote the string, and with it the key.
            throw new CommandException(
                "--storage takes an account's name, or a connection string such as DefaultEndpointsProtocol=https;AccountName=…;AccountKey=…."
            );
        }
    }

    public static StorageAccountClientProvider ForTaskHub(string storage) =>
        IsAccountName(storage) ? new(storage, new AzureCliCredential()) : new(storage);

    [GeneratedRegex(@"\A[a-z0-9]{3,24}\z")]
    private static partial Regex AccountName();
}
