using CoupledLines.Formats.Tables;
using CoupledLines.PowerShell.Binding;

namespace CoupledLines.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "CoupledLine", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CoupledLineDesign))]
public sealed class ImportCoupledLineCommand : ReadCommand
{
    [Parameter]
    public string? Worksheet { get; set; }

    private protected override void Read(FileStream file)
    {
        var list = DesignList.Open(file, System.IO.Path.GetFileName(file.Name), Values.CultureHasDecimalComma, Worksheet, Cancellation);
        Warn(list.Warning);
        foreach (DesignRow row in list.Rows())
        {
            if (row.Design is null)
            {
                Fail(row.Error!);
            }
            else
            {
                Emit(row.Design);
            }

            Progress(file.Position >> 10, file.Length >> 10);
        }
    }
}
