namespace CoupledLines.Formats.Report.Boards;

/// <summary>The parts for the rows of a routed board, which lead the page.</summary>
internal static class RoutedParts
{
    public static ReportPart[] All => [new RoutedImpedancePart(), new RoutedCrosstalkPart(), new StretchPart()];
}
