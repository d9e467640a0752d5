using CoupledLines.Geometry;
using static CoupledLines.Geometry.PlyKind;
using Piece = CoupledLines.Geometry.Copper;

namespace CoupledLines.Tests;

/// <summary>
/// The cuts at the points of coupons-spots.csv, written out from the coupon board with its y as their x.
/// </summary>
internal static class Coupons
{
    private static readonly Ply Coat = new(Mask, 0.015, 3.8), Outer = new(PlyKind.Copper, 0.035);

    public static Stackup Stackup { get; } = new(
    [
        Coat, Outer, new(Dielectric, 0.11, 4.1), Inner(4.1), new(Dielectric, 0.1, 3.5), new(Dielectric, 0.2, 4.6),
        Inner(4.2), new(Dielectric, 0.19, 4.2), Inner(4.2), new(Dielectric, 0.2, 4.6), new(Dielectric, 0.1, 3.5),
        Inner(4.1), new(Dielectric, 0.11, 4.1), Outer, Coat,
    ]);

    /// <summary>In the order of the table's rows.</summary>
    public static Cut[] Cuts { get; } =
    [
        OverPlanes(Pair(0, 60, 0.33, 0.18)),
        OverPlanes([.. Pair(0, 70, 0.33, 0.18), new(0, 65, 69.5945), new(0, 70.4055, 75)]),
        OverPlanes([.. Pair(0, 80, 0.33, 0.18), new(0, 80.4055, 85)]),
        OverPlanes(Pair(0, 90, 0.33, 0.1)),
        OverPlanes(Pair(0, 100, 0.33, 0.1)),
        OverPlanes(Track(0, 110, 0.2, 0)),
        new(Stackup, [Track(0, 110, 0.2, 0), new(1, 50, 108.5), new(1, 111.5, 115), Piece.SolidPlane(4)]),
        OverPlanes(Pair(2, 130, 0.28, 0.13)),
        OverPlanes(Track(2, 140, 0.13, 0), Track(3, 140.04, 0.13, 1)),
        OverPlanes(Track(5, 162, 0.2, 0)),
        OverPlanes(Track(0, 172, 0.2, 0), Track(0, 172.4, 0.2, Piece.Ground)),
        OverPlanes(Track(2, 192, 0.13, 0)),
        OverPlanes(Track(0, 222, 0.18, 0)),
    ];

    private static Ply Inner(double resin) => new(PlyKind.Copper, 0.0175, resin);

    private static Piece Track(int layer, double middle, double width, int terminal) =>
        new(layer, middle - width / 2, middle + width / 2, terminal);

    private static Piece[] Pair(int layer, double middle, double pitch, double width) =>
        [Track(layer, middle - pitch / 2, width, 0), Track(layer, middle + pitch / 2, width, 1)];

    private static Cut OverPlanes(params Piece[] copper) =>
        new(Stackup, [.. copper, Piece.SolidPlane(1), Piece.SolidPlane(4)]);
}
