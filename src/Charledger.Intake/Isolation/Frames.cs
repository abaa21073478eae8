using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Charledger.Intake.Isolation;

/// <summary>
/// How a host and its child speak over a pipe: in runs of bytes that each follow their length. Both are always of one
/// release, so nothing here is a stored format.
/// </summary>
internal static class Frames
{
    private static readonly JsonSerializerOptions Json = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static void Write(Stream pipe, ReadOnlySpan<byte> frame)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, frame.Length);
        pipe.Write(length);
        pipe.Write(frame);
        pipe.Flush();
    }

    /// <exception cref="EndOfStreamException">The other side has gone.</exception>
    public static byte[] Read(Stream pipe)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        pipe.ReadExactly(length);
        var frame = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
        pipe.ReadExactly(frame);
        return frame;
    }

    public static byte[] Of<T>(T message) => JsonSerializer.SerializeToUtf8Bytes(message, Json);

    public static T As<T>(byte[] frame) => JsonSerializer.Deserialize<T>(frame, Json)!;
}
