using BitMiracle.LibTiff.Classic;

namespace Charledger.Intake.Rasters;

/// <summary>A raster's tiles. A strip is a tile as wide as the raster.</summary>
internal sealed class Blocks
{
    /// <summary>The most that one block may take in memory, packed or unpacked.</summary>
    private const int LargestBlock = 256 << 20;

    private readonly Tiff tiff;
    private readonly int pixelSize;
    private readonly int blockWidth;
    private readonly int blockHeight;

    /// <exception cref="UnusableRasterException">They are stored in a way that is not read.</exception>
    public Blocks(Tiff tiff, int pixelSize)
    {
        (this.tiff, this.pixelSize) = (tiff, pixelSize);
        (Width, Height) = (Field(TiffTag.IMAGEWIDTH), Field(TiffTag.IMAGELENGTH));
        (blockWidth, blockHeight) = tiff.IsTiled()
            ? (Field(TiffTag.TILEWIDTH), Field(TiffTag.TILELENGTH))
            : (Width, (int)Math.Min((uint)Field(TiffTag.ROWSPERSTRIP), (uint)Height));
        if ((Width, Height, blockWidth, blockHeight) is not (> 0, > 0, > 0, > 0))
            throw new UnusableRasterException("the file is damaged");
        if (
            (Compression)Field(TiffTag.COMPRESSION)
            is not (
                Compression.NONE
                or Compression.LZW
                or Compression.DEFLATE
                or Compression.ADOBE_DEFLATE
                or Compression.PACKBITS
            )
        )
        {
            throw new UnusableRasterException("its compression is none of LZW, deflate and PackBits");
        }

        RefusePredictor();
        if ((double)blockWidth * blockHeight * pixelSize > LargestBlock)
        {
            throw new UnusableRasterException(
                $"one of its strips or tiles unpacks to over {LargestBlock >> 20} MB, so it needs smaller tiles"
            );
        }
    }

    public int Width { get; }

    public int Height { get; }

    private int Across => (Width + blockWidth - 1) / blockWidth;

    /// <summary>The block that holds a pixel, and where in its bytes.</summary>
    public (int Block, int Offset) Locate(int column, int row) =>
        (
            row / blockHeight * Across + column / blockWidth,
            (row % blockHeight * blockWidth + column % blockWidth) * pixelSize
        );

    /// <summary>Where a block's pixels are in its bytes. A tile at the edge is padded with others.</summary>
    public IEnumerable<int> PixelsOf(int block) =>
        from row in Enumerable.Range(0, RowsOf(block))
        from column in Enumerable.Range(0, Math.Min(blockWidth, Width - block % Across * blockWidth))
        select (row * blockWidth + column) * pixelSize;

    /// <summary>Null for a block that a sparse file leaves out.</summary>
    public byte[]? Read(int block)
    {
        var packed = tiff.RawTileSize(block);
        if (packed <= 0)
            return null;

        if (packed > LargestBlock)
            throw new UnusableRasterException("the file is damaged");

        var bytes = new byte[blockWidth * (tiff.IsTiled() ? blockHeight : RowsOf(block)) * pixelSize];
        var read = tiff.IsTiled()
            ? tiff.ReadEncodedTile(block, bytes, 0, bytes.Length)
            : tiff.ReadEncodedStrip(block, bytes, 0, bytes.Length);
        return read == bytes.Length ? bytes : throw new UnusableRasterException("the file is damaged");
    }

    private void RefusePredictor()
    {
        var predictor = (Predictor?)tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt();
        if (predictor == Predictor.HORIZONTAL && pixelSize == sizeof(double))
        {
            throw new UnusableRasterException(
                "it has predictor 2 on floats of 64 bits, which is not read, and needs predictor 3 or none"
            );
        }

        // GDAL 3.6 writes such files with their bytes swapped, and itself reads them back as numbers near 0.
        if (predictor == Predictor.FLOATINGPOINT && tiff.IsBigEndian())
        {
            throw new UnusableRasterException(
                "it is big-endian with predictor 3, which some programs write wrongly, and must be little-endian"
            );
        }
    }

    private int RowsOf(int block) => Math.Min(blockHeight, Height - block / Across * blockHeight);

    private int Field(TiffTag tag) => tiff.GetFieldDefaulted(tag)[0].ToInt();
}
