using System.Security.Cryptography;
using Charledger.Storage.Accounts;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Charledger.Web.Access;

internal sealed record Session(byte[] Ticket, DateTimeOffset Expires);

/// <summary>
/// Keeps who is signed in on the server. A cookie only names its session, so a copy of it is worthless once that has
/// ended.
/// </summary>
internal sealed class Sessions(StorageAccount account, TimeProvider clock) : ITicketStore
{
    private const string Partition = "session";

    private static readonly StoredFormat Format = new("session", 1);

    private readonly StorageTable table = account.Table(StorageLayout.Sessions);

    public async Task<string> StoreAsync(AuthenticationTicket ticket)
    {
        var all = await table.ListAsync<Session>(Partition, "", Format, CancellationToken.None);
        await table.DeleteAsync(
            Partition,
            all.Where(row => row.Value.Expires < clock.GetUtcNow()).Select(row => row.Key),
            CancellationToken.None
        );

        var key = RandomNumberGenerator.GetHexString(64);
        await RenewAsync(key, ticket);
        return key;
    }

    public Task RenewAsync(string key, AuthenticationTicket ticket)
    {
        var session = new Session(
            TicketSerializer.Default.Serialize(ticket),
            ticket.Properties.ExpiresUtc ?? clock.GetUtcNow()
        );
        return table.WriteAsync(
            Partition,
            [RowWrite.Of(StorageKey.Digest(key), session, Format)],
            CancellationToken.None
        );
    }

    public async Task<AuthenticationTicket?> RetrieveAsync(string key) =>
        await table.ReadAsync<Session>(Partition, StorageKey.Digest(key), Format, CancellationToken.None) is { } row
            ? TicketSerializer.Default.Deserialize(row.Value.Ticket)
            : null;

    public Task RemoveAsync(string key) =>
        table.DeleteAsync(Partition, [StorageKey.Digest(key)], CancellationToken.None);
}
