BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $board = "$Root/examples/board.kicad_pcb"
    $row = Get-CoupledLineParameters @Bare
}

Describe 'Find-CoupledLineGeometry' {
    It 'finds whichever size is left out' {
        Assert-Near (Find-CoupledLineGeometry @Stack -Gap 0.15 -ZDiff 88.252ohm).Width 0.2 1e-3
        Assert-Near (Find-CoupledLineGeometry @Stack -Width 0.2 -ZOdd 44.126).Gap 0.15 2e-3
        Assert-Near (Find-CoupledLineGeometry @Stack -ZEven 57.8506 -ZOdd 44.126).Gap 0.15 2e-3
    }

    It 'keeps one size of a piped row' {
        ($row | Find-CoupledLineGeometry -ZDiff 95 -Solve Gap).Width | Should -Be 0.2
        ($row | Find-CoupledLineGeometry -ZDiff 95 -Solve Width).Gap | Should -Be 0.15
        Assert-Near ($row | Find-CoupledLineGeometry -ZDiff 95 -Gap 0.3).ZDiff 95 1e-4
    }

    It 'takes targets from rows, and an unreachable one costs only its row' {
        $result = Invoke-Captured { 'Name,ZDiff', 'a,85', 'b,900', 'c,100' | ConvertFrom-Csv | Find-CoupledLineGeometry @Stack -Gap 0.15 }
        $result.Rows.Name | Should -Be a, c
        $result.Errors.FullyQualifiedErrorId | Should -BeLike 'UnreachableTarget,*'
    }

    It 'refuses what leaves the question open' {
        Assert-Refused { $row | Find-CoupledLineGeometry -ZDiff 95 } ConflictingValues '*-Solve*'
        Assert-Refused { Find-CoupledLineGeometry @Stack -ZDiff 95 } MissingValue 'Gap is missing*'
        Assert-Refused { Find-CoupledLineGeometry @Stack -Gap 1 } MissingValue '*-ZDiff*'
        Assert-Refused { Find-CoupledLineGeometry @Stack -Gap 1 -Separation 2 -ZDiff 90 } ConflictingValues '*must not be given*'
        Assert-Refused { Find-CoupledLineGeometry @Stack -Gap 1 -ZDiff 90 -Z0 50 } ConflictingValues '*must not be given*'
    }
}

Describe 'Measure-CoupledLineTolerance' {
    It 'reads a percentage and an amount alike' {
        $share = $row | Measure-CoupledLineTolerance -Tolerance @{ Width = '10%'; Er = '±5 %' } -Target 90 -Within 5%
        $amount = $row | Measure-CoupledLineTolerance -Tolerance @{ w = '20um'; Permittivity = 0.21 } -Target 90 -Within 4.5ohm
        Assert-Near $amount.StandardDeviation $share.StandardDeviation 1e-9
        $amount.Yield | Should -Be $share.Yield
        $amount.Yield | Should -BeLessThan 1
    }

    It 'warns of a bare -Within' {
        (Invoke-Captured { $row | Measure-CoupledLineTolerance -Tolerance @{ W = '1%' } -Within 10 -Samples 10 }).Warnings | Should -BeLike '*± 10 Ω*'
    }

    It 'keeps a doubt about one row to that row' {
        $rows = 'Within', '+/-10', '5%' | ConvertFrom-Csv | Measure-CoupledLineTolerance @Bare -Tolerance @{ W = '1%' } -Samples 10 -WarningAction Ignore
        $rows[0].Warning | Should -BeLike '*± 10 Ω*'
        $rows[1].Warning | Should -BeNullOrEmpty
    }

    It 'refuses a misspelt key, a bad value and no tolerances' {
        Assert-Refused { $row | Measure-CoupledLineTolerance -Tolerance @{ Widht = '10%' } } InvalidChoice "*'Widht'*"
        Assert-Refused { $row | Measure-CoupledLineTolerance -Tolerance @{ Width = 5u } } AmbiguousNumber 'Tolerance of Width*'
        Assert-Refused { $row | Measure-CoupledLineTolerance } MissingValue 'Tolerance*'
    }
}

Describe 'KiCad boards' {
    It 'pipes a layer into a search' {
        $found = Import-KiCadStackup $board -Layer F.Cu | Find-CoupledLineGeometry -ZDiff 90 -Gap 0.15mm
        Assert-Near (Get-CoupledLineParameters @Stack -Width $found.Width -Gap 0.15 -MaskThickness 0.02).ZDiff 90 1e-4
    }

    It 'lists only real failures under Pass -eq $false' {
        $failed = Measure-KiCadImpedance $board -Target @{ USB = 90; ETH = '100 ohm' } -Within 5% | Where-Object Pass -eq $false
        $failed.Name | Should -Be 'ETH on F.Cu', 'ETH on B.Cu'
    }

    It 'cannot pass by checking nothing' {
        Assert-Refused { Measure-KiCadImpedance $board -Target @{ USB3 = 90 } } NotFound "board.kicad_pcb: Target 'USB3'*"
        Assert-Refused { Measure-KiCadImpedance $board -Target @{} } MissingValue 'Target is empty*'
        Copy-Item $board TestDrive:/alone.kicad_pcb
        Assert-Refused { Measure-KiCadImpedance TestDrive:/alone.kicad_pcb } NotFound '*alone.kicad_pro*'
        Assert-Refused { Import-KiCadStackup "$Root/examples/board.kicad_pro" } InvalidFile 'board.kicad_pro: line 1, column 1: *not a KiCad board*'
    }
}
