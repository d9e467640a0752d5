using System.Text;
using CoupledLines.Design;
using CoupledLines.Formats.KiCad;

namespace CoupledLines.Tests;

public class KiCadTests
{
    private const string Fr4 = "(material \"FR4\") (epsilon_r 4.2) (loss_tangent 0.02)";

    private const string Project = """
        { "net_settings": { "classes": [
          { "name": "Default", "track_width": 0.3, "diff_pair_width": 0.2, "diff_pair_gap": 0.15 },
          { "name": "USB", "track_width": 0.2, "diff_pair_width": 0.12, "diff_pair_gap": null } ] } }
        """;

    [Fact]
    public void OuterLayersAreMaskedMicrostripsAndTheBottomIsMirrored()
    {
        var layers = Read(FourLayers()).SignalLayers();
        Assert.Equal(["F.Cu", "In1.Cu", "B.Cu"], layers.Select(layer => layer.Layer));
        Assert.Equal((LineStructure.Microstrip, 0.12, 0.035, 0.02, 3.8, "In1.Cu"), Outer(layers[0]));
        Assert.Equal((LineStructure.Microstrip, 0.2, 0.07, 0.01, 3.3, "In2.Cu"), Outer(layers[2]));
        Assert.Null(layers[0].Warning);
        Assert.Contains("default stands in for what B.Mask leaves out: permittivity 3.3", layers[2].Warning);

        static object Outer(StackupLayer row) =>
            (row.Structure, row.Height, row.Thickness, row.MaskThickness, row.MaskPermittivity, row.Plane);
    }

    [Fact]
    public void AnOffsetStriplineIsNotCentred()
    {
        var layers = Read(FourLayers()).SignalLayers(["In?.Cu"]);
        Assert.Equal((LineStructure.Stripline, 1, 4.6, 0.12, 4.2, "In2.Cu, F.Cu"), Inner(layers[0]));
        Assert.Equal((LineStructure.Stripline, 1, 4.6, 0.2, 4.2, "In1.Cu, B.Cu"), Inner(layers[1]));
    }

    [Fact]
    public void APlaneIsNeverGuessedWithoutSayingSo()
    {
        var board = Read(FourLayers());
        Assert.True(board.SignalLayers(["F.Cu"])[0].PlaneAssumed);
        var layers = board.SignalLayers(planes: ["ground"]);
        Assert.All(layers, layer => Assert.Equal(("In2.Cu", false), (layer.Plane, layer.PlaneAssumed)));
        Assert.Equal(0.12 + 0.018 + 1, layers[0].Height, 1e-12);
        Assert.Equal((LineStructure.EmbeddedMicrostrip, 1, 0.14), (layers[1].Structure, layers[1].Height, layers[1].CoverHeight));
        Refused(Fault.NotFound, () => board.SignalLayers(planes: ["In9.Cu"]), "Plane 'In9.Cu'", "F.Cu, In1.Cu");
        Refused(Fault.ConflictingValues, () => board.SignalLayers(["F.Cu"], ["F.Cu"]), "both");
        Refused(Fault.ConflictingValues, () => board.SignalLayers(["F.Cu", "Ground"], ["In2.Cu"]), "In2.Cu is in both");
        Assert.Equal(3, board.SignalLayers(["*.Cu"], ["In2.Cu"]).Count);
    }

    [Theory]
    [InlineData($"(thickness 0.12 locked) {Fr4}", 4.2, null)]
    [InlineData($"(thickness 0.05 locked) {Fr4} addsublayer (thickness 0.07) {Fr4}", 4.2, null)]
    [InlineData($"(thickness 0.12) {Fr4} addsublayer (thickness 0)", 4.2, null)]
    [InlineData($"(thickness 0) (epsilon_r 9) addsublayer (thickness 0.12) {Fr4}", 4.2, null)]
    [InlineData($"(thickness 0.05) {Fr4}) (layer \"dielectric 9\" (type \"prepreg\") (thickness 0.07) {Fr4}", 4.2, null)]
    [InlineData($"(thickness 0.12) {Fr4} addsublayer (color \"FR4 natural\")", 4.2, "sublayer 2 of dielectric 1 leaves out: thickness")]
    [InlineData("(thickness 0.06) (epsilon_r 3) (loss_tangent 0.02) addsublayer (thickness 0.06) (epsilon_r 6) (loss_tangent 0.02)", 4, "(permittivity 3, 6) were merged")]
    [InlineData("(thickness 0.06) (epsilon_r 3) (loss_tangent 0.02) addsublayer (thickness 0.06)", 3.6, "permittivity 4.5, loss tangent 0.02")]
    public void NoSublayerIsDropped(string prepreg, double permittivity, string? warning)
    {
        var layer = Read(FourLayers(prepreg)).SignalLayers()[0];
        Assert.Equal(0.12, layer.Height);
        Assert.Equal(permittivity, layer.Permittivity, 1e-12);
        Assert.True(warning is null ? layer.Warning is null : layer.Warning.Contains(warning), layer.Warning);
    }

    [Fact]
    public void WithNoStackupTwoLayersGetTheDefaultAndMoreAnError()
    {
        string Old(string inner) => $"""
            (kicad_pcb (version 20171130) (general (thickness 0.8)) (layers (0 Top signal) {inner} (31 Bottom signal hide) (44 Edge.Cuts user))
              (net_class Default "a (plain) class" (trace_width 0.25) (diff_pair_gap 0.18) (add_net "Net-(R1)")))
            """;
        var board = Read(Old(""));
        Assert.All(board.SignalLayers(["Top", "Bottom"]), layer =>
            Assert.Equal((0.71, 4.5, 0.035, 0.01), (layer.Height, layer.Permittivity, layer.Thickness, layer.MaskThickness)));
        Assert.Contains("no stack-up", board.SignalLayers()[1].Warning);
        var netClass = Assert.Single(NetClass.InBoard(board.Root));
        Assert.Equal((0.25, 0.2, 0.18), (netClass.TrackWidth, netClass.PairWidth, netClass.PairGap));
        Assert.Contains("diff_pair_width 0.2 mm", netClass.Caveat);
        Refused(Fault.MissingValue, () => Read(Old("(1 In1.Cu power) (2 In2.Cu power)")), "4 copper layers", "Board Setup");
    }

    [Fact]
    public void APairHasItsOwnWidthAndTheDefaultClassFillsIn()
    {
        var layer = Read(FourLayers().Replace("(thickness 0.02)", "(thickness 0)")).SignalLayers()[0];
        var check = new BoardCheck(Classes(Project), null, [("default", 90), ("USB", 90)], new Allowance(0.05, IsShare: true));
        var (plain, usb) = (check.Measure(check.Classes[0], layer), check.Measure(check.Classes[1], layer));

        // These are the sizes of the reference pair "bare".
        Near(2 * 44.126, plain.ZDiff, 5e-4);
        Near(51.493, usb.TrackZ0, 5e-4);
        Assert.Equal(2 * 44.126 / 90 - 1, plain.Deviation.Value, 5e-4);
        Assert.Equal((0.12, 0.15, true, false), (usb.Width, usb.Gap, plain.Pass, usb.Pass));
    }

    [Fact]
    public void ACheckCannotPassByCheckingNothing()
    {
        Refused(Fault.NotFound, () => new BoardCheck(Classes(Project), null, [("UBS", 90)], default), "Target 'UBS'", "Default, USB");
        Refused(Fault.NotFound, () => new BoardCheck(Classes(Project), ["Default"], [("USB", 90)], default), "Target 'USB'", "-NetClass");
        Refused(Fault.NotFound, () => new BoardCheck(Classes(Project), ["ETH"], [], default), "NetClass 'ETH'");
    }

    [Fact]
    public void ABrokenFileIsRefusedWithItsPosition()
    {
        Refused(Fault.InvalidFile, () => Read("\n  (kicad_sch)"), "line 2", "not a KiCad board");
        Refused(Fault.InvalidFile, () => Read("(kicad_pcb\n(zone (pts"), "line 2, column 11", "cut short");
        Refused(Fault.InvalidFile, () => Read("(kicad_pcb (gr_text \"open\n))"), "line 1, column 26", "string");
        Refused(Fault.InvalidFile, () => Read("(kicad_pcb (a)) (b))"), "line 1, column 17");
        Refused(Fault.LimitExceeded, () => Read("(kicad_pcb " + new string('(', 100_000)), "line 1, column 111", "100 deep");
        Refused(Fault.LimitExceeded, () => Read("(kicad_pcb (setup " + new string('(', 100_000)), "100 deep");
        Refused(Fault.InvalidFile, () => Read(FourLayers("(thickness 0,12)")), "line 7", "'0,12'");
    }

    [Fact]
    public void EveryTruncationIsNoticed()
    {
        string board = FourLayers();
        Assert.All(Enumerable.Range(0, board.Length), length => Refused(Fault.InvalidFile, () => Read(board[..length]), "line "));
        Assert.All(Enumerable.Range(0, Project.Length), length => Refused(Fault.InvalidFile, () => Classes(Project[..length])));
    }

    [Fact]
    public void AMutatedFileGivesAnAnswerOrAClearError()
    {
        var random = new Random(22);
        for (int i = 0; i < 5000; i++)
        {
            byte[] board = Mutations.Of(Encoding.UTF8.GetBytes(FourLayers()), random, "()\"\\\n#-e0 "u8),
            project = Mutations.Of(Encoding.UTF8.GetBytes(Project), random, "{}[]\":,\\0"u8);
            var error = Record.Exception(() => Assert.All(
                Board.Read(new MemoryStream(board)).SignalLayers(), layer =>
                    Assert.True(layer is { Height: > 0 and < 1e5, Permittivity: >= 1 and < 1e5 })));
            Assert.True(error is null or InputException, $"{Encoding.Latin1.GetString(board)}: {error}");
            error = Record.Exception(() => NetClass.InProject(new MemoryStream(project)));
            Assert.True(error is null or InputException, $"{Encoding.Latin1.GetString(project)}: {error}");
        }
    }

    private static (LineStructure, double, double, double?, double?, string) Inner(StackupLayer row) =>
        (row.Structure, row.Height, row.Permittivity, row.CoverHeight, row.CoverPermittivity, row.Plane);

    private static Board Read(string text) => Board.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static List<NetClass> Classes(string json) => NetClass.InProject(new MemoryStream(Encoding.UTF8.GetBytes(json)));

    /// <summary>With KiCad 9's layer numbers.</summary>
    private static string FourLayers(string prepreg = $"(thickness 0.12) {Fr4}") => $"""
        (kicad_pcb (version 20241229)
          (layers (0 "F.Cu" signal) (4 "In1.Cu" mixed) (6 "In2.Cu" power "Ground") (2 "B.Cu" signal) (1 "F.Mask" user))
          (setup (stackup
            (layer "F.SilkS" (type "Top Silk Screen"))
            (layer "F.Mask" (type "Top Solder Mask") (thickness 0.02) (epsilon_r 3.8) (loss_tangent 0))
            (layer "F.Cu" (type "copper") (thickness 0.035))
            (layer "dielectric 1" (type "prepreg") {prepreg})
            (layer "In1.Cu" (type "copper") (thickness 0.018))
            (layer "dielectric 2" (type "core") (thickness 1) (epsilon_r 4.6) (loss_tangent 0.02))
            (layer "In2.Cu" (type "copper") (thickness 0.018))
            (layer "dielectric 3" (type "prepreg") (thickness 0.2) {Fr4})
            (layer "B.Cu" (type "copper") (thickness 0.07))
            (layer "B.Mask" (type "Bottom Solder Mask") (thickness 0.01))
            (copper_finish "ENIG")))
        # a comment :(
          (gr_text "a \"quoted\" :) (" (layer "F.Cu")) (descr 0.1"))
        """;
}
