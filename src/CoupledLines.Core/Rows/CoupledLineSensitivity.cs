using CoupledLines.Design;

namespace CoupledLines;

/// <summary>What one input's tolerance does to a result.</summary>
public sealed class CoupledLineSensitivity : CrossSectionRow
{
    internal CoupledLineSensitivity(CrossSection section, string quantity, double nominal, Variation input, double sensitivity,
        double effect, int rank, string? warning)
        : base(section, warning)
    {
        (Rank, Parameter, Value, Tolerance) = (rank, input.Field.Name, input.Nominal, input.Size);
        (Quantity, Nominal, Sensitivity, Effect) = (quantity, nominal, sensitivity, effect);
    }

    public new string? Name => base.Name;

    /// <summary>1 for the greatest effect.</summary>
    public int Rank { get; }
    public string Parameter { get; }

    /// <summary>d ln Quantity / d ln Parameter, with the gap held when the width changes.</summary>
    public double Sensitivity { get; }

    /// <summary>Half the change in the result from one end of the tolerance to the other; for the width, as etching.</summary>
    public double Effect { get; }

    /// <summary><see cref="Effect"/> over <see cref="Nominal"/>.</summary>
    public double EffectShare => Effect / Nominal;

    /// <summary>The input's nominal value, in its own unit, as is <see cref="Tolerance"/>.</summary>
    public double Value { get; }
    public double Tolerance { get; }
    public string Quantity { get; }
    public double Nominal { get; }
}
