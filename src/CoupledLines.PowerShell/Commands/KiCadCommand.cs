using CoupledLines.Formats.KiCad;

namespace CoupledLines.PowerShell.Commands;

/// <summary>A cmdlet that reads the layers of KiCad boards.</summary>
public abstract class KiCadCommand : ReadCommand
{
    private protected KiCadCommand()
    {
    }

    [Parameter]
    [SupportsWildcards]
    public string[]? Layer { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? Plane { get; set; }

    /// <summary>Has an error name the file that it is about.</summary>
    private protected static T In<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw error.At(System.IO.Path.GetFileName(path));
        }
    }

    private protected abstract void Use(string path, Board board, List<StackupLayer> layers);

    private protected sealed override void Read(FileStream file)
    {
        Board board = In(file.Name, () => Board.Read(file, Cancellation));
        Use(file.Name, board, In(file.Name, () => board.SignalLayers(Layer, Plane)));
    }
}
