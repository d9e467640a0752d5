using System.Collections.ObjectModel;
using CoupledLines.Geometry;

namespace CoupledLines.PowerShell;

/// <summary>Has a row's table show an input that was swept or found, where the usual table lacks it.</summary>
internal sealed class InputView
{
    private const string ViewName = "CoupledLines.Sweep";

    private static readonly SectionField[] InUsualTable =
        [SectionField.Width, SectionField.Gap, SectionField.Separation, SectionField.Height, SectionField.Permittivity];

    private readonly string? _typeName;

    /// <param name="piped">In a grid, the input of the sweep that made it may be the one that needs showing.</param>
    public InputView(SectionField input, PSObject? piped = null) => _typeName = InUsualTable.Contains(input)
        ? piped?.TypeNames.FirstOrDefault(name => name.StartsWith($"{ViewName}#", StringComparison.Ordinal))
        : $"{ViewName}#{input.Name}";

    public StackRow On(StackRow row)
    {
        if (_typeName is not null)
        {
            // PowerShell keeps these with the object itself.
            Collection<string> names = PSObject.AsPSObject(row).TypeNames;
            names.Insert(0, ViewName);
            names.Insert(0, _typeName);
        }

        return row;
    }
}
