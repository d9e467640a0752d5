BeforeDiscovery {
    . "$PSScriptRoot/SimulatorSupport.ps1"
    $noSpice = -not (Get-Command ngspice -ErrorAction Ignore)
    $python = Find-ScikitRf
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/SimulatorSupport.ps1"
    Push-Location $TestDrive
    $pair = Get-CoupledLineParameters @Bare -Df 0.02
    $trace = Get-CoupledLineParameters @Stack -SingleEnded -Width 0.2 -Df 0.02
    $step = @{ Length = '50mm'; RiseTime = '200ps' }

    # Four traces, as two pairs 0.2 mm apart, in ngspice's own model of coupled lines.
    function Get-CplElement {
        $matrix = Get-CoupledLineMatrix @Stack -Width 0.2, 0.2, 0.2, 0.2 -Gap 0.15, 0.2, 0.15 |
            Where-Object { $_.Column -ge $_.Row }
        $none = '0 ' * $matrix.Count
        "P1 a1 a2 a3 a4 0 b1 b2 b3 b4 0 bus`n.model bus CPL length=0.05 R=$none G=$none L=$($matrix.L) C=$($matrix.C)"
    }
}

AfterAll { Pop-Location }

Describe 'Measure-BusCrosstalk' {
    It 'takes the reference rows straight from the table' {
        foreach ($reference in Get-Reference lanes) {
            $row = $reference | Measure-BusCrosstalk -Lossless
            [Math]::Abs($row.NearEndPeak - $reference.ExpectedNearEndPeak) | Should -BeLessThan 1e-3
            [Math]::Abs($row.FarEndPeak - $reference.ExpectedFarEndPeak) | Should -BeLessThan 1e-3
        }
    }

    It 'gives for two single lanes what a pair gives, with loss and with -Waveform:<_>' -ForEach $false, $true {
        $drive = @{ Amplitude = 3.3; SourceResistance = 20; Termination = 60; Waveform = $_ } + $step
        $expected = @($pair | Measure-CoupledLineCrosstalk @drive)[$_ ? 500 : 0]
        $actual = @($trace | Measure-BusCrosstalk -LaneGap 0.15 @drive)[$_ ? 500 : 0]
        foreach ($column in $expected.PSObject.Properties.Name -notmatch '^(Gap|Separation|SingleEnded|Defaults)$') {
            $actual.$column | Should -Be $expected.$column -Because $column
        }
    }

    It 'gives a row for each lane gap, and a bad gap costs only its own' {
        $result = Invoke-Captured { $pair | Measure-BusCrosstalk -Lanes 3 -LaneGap 0.2mm, -1mm, 0.5mm @step }
        $result.Errors.Exception.Message | Should -BeLike 'LaneGap -1 mm*'
        $result.Rows.LaneGap | Should -Be 0.2, 0.5
        $result.Rows[1].NearEndShare | Should -BeLessThan ($result.Rows[0].NearEndShare / 2)
    }

    It 'pipes its rows on, also through CSV' {
        $rows = $trace, $pair | Measure-BusCrosstalk -Lanes 3 -LaneGap 0.3 @step -Lossless
        $stored = $rows | ConvertTo-Csv | ConvertFrom-Csv
        ($rows | Measure-BusCrosstalk).FarEndPeak | Should -Be $rows.FarEndPeak
        ($stored | Measure-BusCrosstalk).FarEndPeak | Should -Be $rows.FarEndPeak
        ($stored | Measure-BusCrosstalk -Termination 40).SourceResistance | Should -Be 40, 40
        ($stored | Get-CoupledLineParameters).ZDiff | Should -Be $null, $pair.ZDiff
        (Invoke-Captured { $stored | Export-CoupledLineSpice lane.lib }).Warnings | Should -BeLike '*one lane*'
    }

    It 'refuses <Arguments>' -ForEach @(
        @{ Arguments = ''; Id = 'MissingValue'; Message = 'LaneGap is missing*' }
        @{ Arguments = '-LaneGap 1, 2 -Lanes 17'; Id = 'LimitExceeded'; Message = 'Lanes 17*at most 16.' }
        @{ Arguments = '-LaneGap 1 -Lanes 1'; Id = 'OutOfRange'; Message = 'Lanes 1*at least 2.' }
        @{ Arguments = '-LaneGap 1 -Lanes 2.5'; Id = 'InvalidNumber'; Message = '*whole number.' }
        @{ Arguments = '-LaneGap 1 -Model Walker'; Id = 'InvalidChoice'; Message = '*FieldSolver.' }
    ) {
        Assert-Refused ([scriptblock]::Create("`$pair | Measure-BusCrosstalk @step $Arguments")) $Id $Message
    }

    It 'agrees with the CPL element of ngspice for two pairs and a strong driver' -Skip:$noSpice {
        $ours = $pair | Measure-BusCrosstalk -LaneGap 0.2 @step -SourceResistance 15 -Termination 75 -Lossless -Waveform
        $circuit = @(
            Get-CplElement
            'V1 p 0 PWL(0 0 2e-10 0.5)', 'V2 n 0 PWL(0 0 2e-10 -0.5)', 'Rp p a1 15', 'Rn n a2 15'
            'a3', 'a4', 'b1', 'b2', 'b3', 'b4' | ForEach-Object { "R$_ $_ 0 75" }
        ) -join "`n"
        $interval = $ours[1].Time
        $table = Invoke-Spice $circuit "tran $interval 2e-9 0 1e-12`nlinearize" 'v(a1,a2) v(b1,b2) v(a3,a4) v(b3,b4)'
        $table.Count | Should -BeGreaterThan 1000
        $column = 0
        foreach ($name in 'Input', 'Through', 'NearEnd', 'FarEnd') {
            $column++
            $errors = $table.ForEach{ [Math]::Abs($ours[[Math]::Round($_[0] / $interval)].$name - $_[$column]) }

            # Each program rounds the corners: against the exact bounces, the far end is off by 0.8 and 0.6 mV.
            ($errors | Measure-Object -Maximum).Maximum | Should -BeLessThan ($name -like '*End' ? 1.5e-3 : 5e-3)
        }
    }
}

Describe 'Export-BusTouchstone' {
    It 'is read by scikit-rf as <Path>, version <Version>, <PortOrder>' -Skip:(-not $python) -ForEach @(
        @{ Python = $python; Path = 'a.s6p'; Lanes = 3; Version = '1'; Format = 'DB'; PortOrder = 'Through13' }
        @{ Python = $python; Path = 'b.s6p'; Lanes = 3; Version = '2.0'; Format = 'RI'; PortOrder = 'Through12' }
        @{ Python = $python; Path = 'c.s8p'; Lanes = 2; Version = '1'; Format = 'RI'; PortOrder = 'Through12' }
        @{ Python = $python; Path = 'd.s8p'; Lanes = 2; Version = '2.0'; Format = 'MA'; PortOrder = 'Through13' }
    ) {
        # Lanes this far apart are lines by themselves, whose response is known.
        $lane, $left = $Lanes -eq 3 ? ($trace, 'lane 2') : ($pair, 'lane 2, left trace')
        $sweep = @{ Length = 30; From = 0; To = '6GHz'; Points = 4; Termination = 40; Lossless = $true }
        $style = @{ Version = $Version; Format = $Format; PortOrder = $PortOrder }
        $lane | Export-BusTouchstone $Path @sweep @style -Lanes $Lanes -LaneGap 12
        $rows = $lane | Invoke-FrequencySweep @sweep
        $read = Read-Touchstone $Python $Path
        $read.frequency | Should -Be $rows.Frequency
        $read.reference | Select-Object -Unique | Should -Be 40
        $read.names | Select-Object -Unique | Should -HaveCount ([int] "$($Path[3])")
        $near, $far = 'near', 'far' | ForEach-Object { 1 + $read.names.IndexOf("$left, $_ end") }
        $far - $near | Should -Be ($PortOrder -eq 'Through12' ? 1 : $read.names.Count / 2)
        foreach ($k in 0..3) {
            ((Get-Entry $read $k $far $near) - (Get-Phasor $rows[$k] Through)).Magnitude | Should -BeLessThan 1e-3
            ((Get-Entry $read $k $far $far) - (Get-Phasor $rows[$k] Reflection)).Magnitude | Should -BeLessThan 1e-3
        }
    }

    It 'starts a line for each row of the matrix, with four entries at most' {
        $trace | Export-BusTouchstone three.s6p -Lanes 3 -LaneGap 0.2 -Length 10 -Frequency 1GHz
        Get-Content three.s6p | Where-Object { $_ -notmatch '^[!#]' } | ForEach-Object { (-split $_).Count } |
            Should -Be (9, 4 + (8, 4) * 5)
    }

    It 'gives for two single lanes the numbers of a pair' {
        $sweep = @{ Length = 100; Frequency = '1GHz', '20GHz'; WarningAction = 'Ignore' }
        $trace | Export-BusTouchstone lanes.s4p -LaneGap 0.15 @sweep
        $pair | Invoke-FrequencySweep @sweep | Export-CoupledLineTouchstone pair.s4p
        $lanes, $expected = 'lanes.s4p', 'pair.s4p' |
            ForEach-Object { , [double[]] (-split ((Get-Content $_) -notmatch '^[!#]')) }
        $lanes | Should -HaveCount 66
        0..65 | ForEach-Object { Assert-Near $lanes[$_] $expected[$_] 1e-9 }
    }

    It 'takes a row of Measure-BusCrosstalk, and writes nothing for two or for bad frequencies' {
        $rows = $trace | Measure-BusCrosstalk -Lanes 3 -LaneGap 0.2, 0.4 @step -Lossless
        $rows[1] | ConvertTo-Csv | ConvertFrom-Csv | Export-BusTouchstone row.s6p -Frequency 1GHz
        Get-Content row.s6p -Raw | Should -Match '(?s)Lossless.*3 lanes.*LaneGap 0.4 mm.*50 mm long'
        Assert-Refused { $rows | Export-BusTouchstone no.s6p -Frequency 1GHz } ConflictingValues '*one bus*'
        Assert-Refused { $rows[0] | Export-BusTouchstone no.s6p -Frequency 2GHz, 1GHz } ConflictingValues '*not rise*'
        Assert-Refused { $rows[0] | Export-BusTouchstone no.s6p -From 0 -To 1GHz -Points 2e6 } LimitExceeded '*2 GB*'
        'no.s6p' | Should -Not -Exist
    }
}
