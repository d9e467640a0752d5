using CoupledLines.Units;

namespace CoupledLines.Design;

/// <summary>How far a value may stray either way: a share of it, or an amount in its own unit.</summary>
internal readonly record struct Allowance(double Size, bool IsShare)
{
    public static readonly Allowance TenPercent = new(0.1, IsShare: true);

    public static Allowance Of(string name, double size, bool isShare) => size >= 0
        ? new Allowance(size, isShare)
        : throw new InputException(Fault.OutOfRange,
            $"{name} {(isShare ? $"{Figures.Of(100 * size)} %" : Figures.Of(size))} is negative: give the size, which holds either way.");

    public double Around(double value) => IsShare ? Size * Math.Abs(value) : Size;
}
