using System.Security.Cryptography;
using System.Text;

namespace Charledger.Reports.Packages;

/// <summary>A file of a package, which is made only as it is written.</summary>
internal sealed record PackageFile(string Path, Action<Stream> WriteTo)
{
    public static PackageFile Of(string path, Func<byte[]> bytes) => new(path, output => output.Write(bytes()));

    public static PackageFile OfText(string path, string text) => Of(path, () => Encoding.UTF8.GetBytes(text));

    /// <summary>Writes it, and gives its size and hash.</summary>
    public ManifestEntry CopyTo(Stream output)
    {
        using var hashing = new HashingStream(output);
        WriteTo(hashing);
        return new ManifestEntry(Path, hashing.Length, hashing.Sha256());
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        WriteTo(bytes);
        return bytes.ToArray();
    }

    private sealed class HashingStream(Stream output) : Stream
    {
        private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        private long length;

        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => length;

        public override long Position
        {
            get => length;
            set => throw new NotSupportedException();
        }

        public string Sha256() => Convert.ToHexStringLower(hash.GetCurrentHash());

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            hash.AppendData(buffer);
            output.Write(buffer);
            length += buffer.Length;
        }

        /// <summary>Flushing a compressor changes its bytes, so when it happens is not left to the writer.</summary>
        public override void Flush() { }

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            hash.Dispose();
            base.Dispose(disposing);
        }
    }
}
