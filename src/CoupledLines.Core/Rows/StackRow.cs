using CoupledLines.Geometry;

namespace CoupledLines;

/// <summary>
/// The columns of a cross-section that have defaults, and so are never missing. They are generated from
/// <see cref="CrossSection"/>, which gives their meanings. A column that does not apply to the structure is null.
/// </summary>
public abstract partial class StackRow
{
    private protected StackRow(CrossSection stack, string? warning) => (Stack, Warning) = (stack, warning);

    /// <summary>Caveats about this row, or null.</summary>
    public string? Warning { get; }

    /// <summary>The part of <see cref="Warning"/> that is about the input, and so goes on with it.</summary>
    public string? InputWarning
    {
        get => CaveatRecord.Write(IsResult(GetType()) ? field : Warning, Stack, Spacing);
        internal set;
    }

    /// <summary>The values that were not given but followed another, as in "CoverHeight=0.2 from Height".</summary>
    public string? Defaults =>
        DefaultsAreUnknown ? DefaultsRecord.Unknown : DefaultsRecord.Write(Stack, Spacing, OtherDefaults);

    internal bool DefaultsAreUnknown { get; init; }

    /// <summary>Those of the cmdlet's own inputs.</summary>
    internal FollowedValue[]? OtherDefaults { get; set; }

    internal virtual Spacing Spacing => Stack.Spacing;

    /// <summary>Shared by the rows of a sweep, so its gap need not be this row's.</summary>
    internal CrossSection Stack { get; }

    /// <summary>False for a reader's row, which is input through and through.</summary>
    internal static bool IsResult(Type row) => row != typeof(CoupledLineDesign) && row != typeof(StackupLayer);
}
