# What scripts that were written for version 0.1 rely on.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $WarningPreference = 'SilentlyContinue'
    $Row = Get-CoupledLineParameters @Bare
    $Study = @{ Tolerance = @{ Width = '5%' }; Samples = 10 }
}

Describe 'A search' {
    It 'takes the one impedance that is left of a result, after <_>' -ForEach 'Typed', 'Csv', 'Clixml' {
        $few = $Row | Select-Object Gap, Height, Permittivity, Thickness, ZDiff
        $most = $Row | Select-Object * -ExcludeProperty Z0, ZOdd, ZEven, ZCommon, CouplingDb
        foreach ($piped in $few, $most) {
            $found = $piped | & $Routes[$_] | Find-CoupledLineGeometry -Height 0.2 -Solve Width
            Assert-Near $found.ZDiff $Row.ZDiff 1e-4
        }
    }

    It 'takes the two impedances of a frequency row' {
        $response = $Row | Invoke-FrequencySweep -Length 10 -Frequency 1GHz
        $found = $response | Find-CoupledLineGeometry
        Assert-Near $found.ZEven $response.ZEven 1e-4
        Assert-Near $found.ZOdd $response.ZOdd 1e-4
    }

    It 'prefers a named impedance to a Target of <Target>' -ForEach @(
        @{ Target = 'USB'; Warned = $false }, @{ Target = 50; Warned = $false }, @{ Target = 100; Warned = $true }
    ) {
        $found = [pscustomobject]@{ Z0 = 50; Target = $Target; Gap = 0.2 } | Find-CoupledLineGeometry @Stack
        Assert-Near $found.Z0 50 1e-4
        $found.Gap, ($found.Warning -like '*Target 100 was passed over*') | Should -Be 0.2, $Warned
    }
}

Describe 'A study''s Target that equals its nominal value' {
    It 'stays if it was given' {
        $again = $Row | Measure-CoupledLineTolerance @Study -Target $Row.ZDiff |
            Measure-CoupledLineTolerance @Study -Height 0.3
        $again.Target, $again.Yield | Should -Be $Row.ZDiff, 0
    }

    It 'stays with a warning if the row has no record of its defaults' {
        $stored = $Row | Measure-CoupledLineTolerance @Study | Select-Object * -ExcludeProperty Defaults
        $again = $stored | Measure-CoupledLineTolerance @Study -Height 0.3
        $again.Target | Should -Be $Row.ZDiff
        $again.Warning | Should -BeLike '*Target stays at*'
        ($stored | Find-CoupledLineGeometry -ZDiff 95 -Solve Width).Warning | Should -BeNullOrEmpty
    }
}

Describe 'A choice by its number' {
    It 'serves for -Solve and -Over' {
        ($Row | Find-CoupledLineGeometry -ZDiff 95 -Solve 0).Gap | Should -Be $Row.Gap
        ($Row | Find-CoupledLineGeometry -ZDiff 95 -Solve 1).Width | Should -Be $Row.Width
        ($Row | Invoke-SeparationSweep -Over 0 -From 0.3 -To 0.4 -Points 2).Separation | Should -Be 0.3, 0.4
        ($Row | Invoke-SeparationSweep -Over 1 -From 0.3 -To 0.4 -Points 2).Gap | Should -Be 0.3, 0.4
        Assert-Refused { $Row | Invoke-SeparationSweep -Over 2 } InvalidChoice "Over '2' is not one of*"
    }
}

Describe 'A note under a parameter''s name' {
    BeforeAll {
        'Width,Gap,Height,Er,From,To,Quantity,Grid,Termination', '0.2,0.15,0.12,4.2,U1.3,J2.1,50,A4,on-die' |
            Set-Content TestDrive:/nets.csv
        $Imported = Import-CoupledLine TestDrive:/nets.csv
    }

    It 'fails no cmdlet further down' {
        foreach ($net in $Imported, (Import-Csv TestDrive:/nets.csv | Get-CoupledLineParameters | & $Routes.Csv)) {
            ($net | Invoke-SeparationSweep -Points 2).From | Should -Be 'U1.3', 'U1.3'
            ($net | Measure-CoupledLineTolerance @Study).Quantity | Should -Be ZDiff
            Assert-Near ($net | Find-CoupledLineGeometry -ZDiff 90 -Solve Width).ZDiff 90 1e-4
            $response = $net | Invoke-FrequencySweep -Length 10 -Frequency 1GHz
            $response.Termination | Should -Be 50
            $response.Warning | Should -BeLike "*'Termination' holds no number*"
        }
    }

    It 'is still an error on an object that was made for the cmdlet' {
        Assert-Refused { Import-Csv TestDrive:/nets.csv | Invoke-SeparationSweep } InvalidNumber "From 'U1.3'*"
    }

    It 'is named where its numbers became a range' {
        $pins = [pscustomobject]@{ From = 3; To = 12 } | Get-CoupledLineParameters @Bare
        ($pins | Invoke-SeparationSweep -Points 2)[0].Warning | Should -BeLike "*columns 'From' and 'To'*"
    }
}

Describe 'A new width' {
    It 'keeps the gap unless the row was made from a separation and still has it' {
        $pitched = Get-CoupledLineParameters @Stack -Width 0.2 -Separation 0.35
        $rows = $Row, $pitched, ($pitched | Select-Object * -ExcludeProperty Separation),
            ($pitched | Select-Object * -ExcludeProperty Defaults)
        ($rows | Get-CoupledLineParameters -Width 0.1).Gap | Should -Be 0.15, 0.25, 0.15, 0.15
    }
}

Describe 'Import-CoupledLine' {
    It 'warns of a value that is left behind in a row with no record of its defaults' {
        Get-CoupledLineParameters @Bare -Structure Stripline | Select-Object * -ExcludeProperty Defaults |
            Export-Csv TestDrive:/old.csv
        $moved = Import-CoupledLine TestDrive:/old.csv | Get-CoupledLineParameters -Permittivity 3
        $moved.CoverPermittivity | Should -Be 4.2
        $moved.Warning | Should -BeLike 'CoverPermittivity stays at 4.2*'
    }

    It 'reads the width in mil of a result that has no other' {
        $Row | Select-Object * -ExcludeProperty Width, Separation | Export-Csv TestDrive:/mil.csv
        Assert-Near (Import-CoupledLine TestDrive:/mil.csv).Width $Row.Width 1e-9
    }
}
