namespace CoupledLines.Tests;

internal static class Mutations
{
    /// <summary>A copy with a few bytes dropped, inserted or changed, or with its end cut off.</summary>
    public static byte[] Of(byte[] original, Random random, ReadOnlySpan<byte> telling)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            switch (random.Next(7))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1 or 2:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 12), bytes.Count - at));
                    break;
                case 3:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes.Insert(at, telling[random.Next(telling.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }
}
