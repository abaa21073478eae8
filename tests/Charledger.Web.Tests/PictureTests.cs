using Charledger.Web.Evidence;
using CsCheck;
using SkiaSharp;

namespace Charledger.Web.Tests;

public sealed class PictureTests
{
    [Theory]
    [InlineData("Jpeg")]
    [InlineData("Png")]
    [InlineData("Webp")]
    public void A_preview_is_a_small_JPEG_with_nothing_of_the_file_but_its_pixels(string format)
    {
        byte[] file = [.. InventedPicture.Of(800, 400, Enum.Parse<SKEncodedImageFormat>(format)), .. "<script>"u8];

        var preview = Pictures.Preview(file, longestSide: 100)!;

        using var codec = SKCodec.Create(new MemoryStream(preview));
        Assert.Equal((SKEncodedImageFormat.Jpeg, 100, 50), (codec.EncodedFormat, codec.Info.Width, codec.Info.Height));
        Assert.Equal(-1, preview.AsSpan().IndexOf("<script>"u8));
    }

    [Theory]
    [InlineData(1, 40, 20, 20, 2)]
    [InlineData(3, 40, 20, 20, 17)]
    [InlineData(6, 20, 40, 17, 20)]
    [InlineData(8, 20, 40, 2, 20)]
    public void A_phones_photograph_is_turned_as_its_Exif_says(
        byte orientation,
        int width,
        int height,
        int skyX,
        int skyY
    )
    {
        byte[] exif =
        [
            0xFF,
            0xE1,
            0,
            34,
            .. "Exif\0\0MM\0*"u8,
            0,
            0,
            0,
            8,
            0,
            1,
            1,
            0x12,
            0,
            3,
            0,
            0,
            0,
            1,
            0,
            orientation,
            0,
            0,
            0,
            0,
            0,
            0,
        ];
        var jpeg = InventedPicture.Jpeg(40, 20);

        using var preview = SKBitmap.Decode(Pictures.Preview([.. jpeg[..2], .. exif, .. jpeg[2..]], longestSide: 100));

        Assert.Equal((width, height), (preview.Width, preview.Height));
        Assert.True(preview.GetPixel(skyX, skyY).Blue > 200);
    }

    [Fact]
    public void A_drawing_or_a_picture_that_claims_a_huge_size_has_none()
    {
        byte[] huge =
        [
            .. "GIF89a"u8,
            0xFF,
            0x7F,
            0xFF,
            0x7F,
            0,
            0,
            0,
            0x2C,
            0,
            0,
            0,
            0,
            1,
            0,
            1,
            0,
            0,
            2,
            2,
            0x44,
            1,
            0,
            0x3B,
        ];

        Assert.Null(Pictures.Preview(huge, longestSide: 100));
        Assert.Null(Pictures.Preview("<svg xmlns='http://www.w3.org/2000/svg'/>"u8.ToArray(), longestSide: 100));
    }

    [Fact]
    public void A_damaged_picture_throws_nothing()
    {
        byte[][] files =
        [
            InventedPicture.Jpeg(64, 48),
            InventedPicture.Of(64, 48, SKEncodedImageFormat.Png),
            InventedPicture.Of(64, 48, SKEncodedImageFormat.Webp),
        ];

        Gen.Select(Gen.Int[0, files.Length - 1], Gen.Int[0, 1000], Gen.Byte, Gen.Bool)
            .Sample(
                (which, place, value, isCutShort) =>
                {
                    var damaged = files[which].ToArray();
                    damaged[place % damaged.Length] = value;
                    Pictures.Preview(isCutShort ? damaged[..(place % damaged.Length)] : damaged, longestSide: 32);
                },
                seed: "000000000001",
                iter: 300,
                threads: 1
            );
    }
}
