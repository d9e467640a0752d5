namespace CoupledLines.Units;

/// <summary>The constants of free space (CODATA 2018). Walker's model keeps its own rounded ones.</summary>
internal static class Vacuum
{
    public const double LightSpeed = 299_792_458;
    public const double Permeability = 1.25663706212e-6;
    public const double Permittivity = 1 / (Permeability * LightSpeed * LightSpeed);
}
