using System.Text;

namespace CoupledLines.Formats;

/// <summary>Reads a text file however it was saved.</summary>
internal static class TextDecoding
{
    // Windows-1252 text is almost never valid UTF-8, so one decoder serves both, and files pasted together from the two.
    private static readonly Encoding Utf8OrWindows1252 =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    /// <summary>
    /// From the start, leaving the stream open. A byte-order mark decides, then the encoding that is given, then the
    /// zero bytes of UTF-16.
    /// </summary>
    public static StreamReader Open(Stream stream, Encoding? encoding = null)
    {
        byte[] head = Head(stream, 512);
        int ZerosAt(int parity) => head.Where((value, index) => value == 0 && index % 2 == parity).Count();

        // A mark of UTF-32 begins like that of UTF-16, and the reader must be left to find it.
        encoding ??= head is [0xFF, 0xFE, ..] || ZerosAt(0) + ZerosAt(1) <= head.Length / 4 ? Utf8OrWindows1252
            : ZerosAt(1) > ZerosAt(0) ? Encoding.Unicode : Encoding.BigEndianUnicode;
        stream.Position = 0;
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);
    }

    public static byte[] Head(Stream stream, int count)
    {
        stream.Position = 0;
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        return reader.ReadBytes(count);
    }

    /// <summary>The full-width forms of ASCII that East Asian keyboards type, as ASCII.</summary>
    public static string Narrow(string text)
    {
        foreach (char any in text)
        {
            if (any >= '\uFF01')
            {
                return string.Concat(text.Select(c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c));
            }
        }

        return text;
    }

    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
