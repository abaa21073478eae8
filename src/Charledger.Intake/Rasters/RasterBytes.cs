using System.Runtime.ExceptionServices;
using BitMiracle.LibTiff.Classic;

namespace Charledger.Intake.Rasters;

/// <summary>Fills a buffer from a place in a file or a blob. The whole range exists.</summary>
internal delegate void ReadRange(long offset, Span<byte> into);

/// <summary>This raster, or this part of it, can give no value. The message is a clause that says why.</summary>
internal sealed class UnusableRasterException(string reason) : Exception(reason);

/// <summary>
/// Gives LibTiff the ranges that it asks for. Small ones come from a window, so that a header costs a blob a few
/// requests and not dozens.
/// </summary>
internal sealed class RasterBytes(long length, ReadRange read) : TiffStream
{
    private const int WindowSize = 512;

    private byte[] window = [];
    private long windowStart;
    private long position;
    private ExceptionDispatchInfo? sourceFault;

    public long Length => length;

    public bool StartsWith(ReadOnlySpan<byte> signature) => At(0, signature.Length).SequenceEqual(signature);

    /// <summary>A few bytes, or none if the file ends before they do.</summary>
    public ReadOnlySpan<byte> At(long offset, int count)
    {
        if (offset + count > length)
            return [];
        if (offset < windowStart || offset + count > windowStart + window.Length)
        {
            (window, windowStart) = (new byte[Math.Min(WindowSize, length - offset)], offset);
            Fetch(windowStart, window);
        }

        return window.AsSpan((int)(offset - windowStart), count);
    }

    public override int Read(object clientData, byte[] buffer, int offset, int count)
    {
        var into = buffer.AsSpan(offset, position < 0 ? 0 : (int)Math.Clamp(length - position, 0, count));
        if (into.Length >= WindowSize)
            Fetch(position, into);
        else if (into.Length > 0)
            At(position, into.Length).CopyTo(into);
        position += into.Length;
        return into.Length;
    }

    public override long Seek(object clientData, long offset, SeekOrigin origin) =>
        position =
            offset
            + origin switch
            {
                SeekOrigin.Current => position,
                SeekOrigin.End => length,
                _ => 0,
            };

    public override long Size(object clientData) => length;

    public override void Close(object clientData) { }

    /// <summary>
    /// Runs a step of LibTiff, which meets a damaged file with any kind of exception. A failure of the disk or of
    /// storage is no verdict on the raster, and goes on as it is.
    /// </summary>
    public T Decode<T>(Func<T> step)
    {
        try
        {
            var result = step();
            sourceFault?.Throw();
            return result;
        }
        catch (Exception fault) when (fault is not UnusableRasterException || sourceFault is not null)
        {
            sourceFault?.Throw();
            throw new UnusableRasterException("the file is damaged");
        }
    }

    private void Fetch(long offset, Span<byte> into)
    {
        try
        {
            read(offset, into);
        }
        catch (Exception fault)
        {
            sourceFault = ExceptionDispatchInfo.Capture(fault);
            throw;
        }
    }
}
