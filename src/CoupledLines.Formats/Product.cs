namespace CoupledLines.Formats;

internal static class Product
{
    /// <summary>The name and version that every written file carries.</summary>
    public static string Signature { get; } = $"CoupledLines {typeof(Product).Assembly.GetName().Version!.ToString(3)}";
}
