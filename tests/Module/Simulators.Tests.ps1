BeforeDiscovery {
    . "$PSScriptRoot/SimulatorSupport.ps1"
    $noSpice = -not (Get-Command ngspice -ErrorAction Ignore)
    $python = Find-ScikitRf
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/SimulatorSupport.ps1"
    Push-Location $TestDrive
    $trace = Get-CoupledLineParameters @Stack -SingleEnded -Width 0.2
    $pair = Get-CoupledLineParameters @Bare -Name "2nd µ pair`n.end`r`n# GHz `"x`" $('long ' * 40)"

    function Get-Subcircuit {
        $pair | Export-CoupledLineSpice pair.lib -Length 100mm
        ".include pair.lib`nX1 a1 a2 b1 b2 0 $((Select-String '^\.SUBCKT (\w+)' pair.lib).Matches.Groups[1].Value)"
    }
}

AfterAll { Pop-Location }

Describe 'Responses' {
    It 'takes the reference rows straight from the table' {
        foreach ($reference in Get-Reference crosstalk) {
            [Math]::Abs(($reference | Measure-CoupledLineCrosstalk -Lossless).FarEndPeak - $reference.ExpectedFarEndPeak) | Should -BeLessThan 1e-3
            [Math]::Abs(($reference | Invoke-FrequencySweep -Lossless).ThroughDeg - $reference.ExpectedThroughDeg) | Should -BeLessThan 0.3
        }
    }

    It 'reads <Text> as a time' -ForEach @(@{ Text = '1us'; Time = 1e-6 }, @{ Text = '0,5ns'; Time = 5e-10 }) {
        (Invoke-Expression "`$pair | Measure-CoupledLineCrosstalk -Length 1m -RiseTime $Text").RiseTime | Should -Be $Time
    }

    It 'points a single trace to Measure-BusCrosstalk' {
        $measure = { $trace | Measure-CoupledLineCrosstalk -Length 10 -RiseTime 1ns }
        Assert-Refused $measure ConflictingValues '*SingleEnded*Measure-BusCrosstalk*'
    }

    It 'keeps a piped source resistance only if it was given, and keeps Lossless' {
        $plain = $pair | Measure-CoupledLineCrosstalk -Length 10 -RiseTime 1ns -Lossless
        $given = $pair | Measure-CoupledLineCrosstalk -Length 10 -RiseTime 1ns -SourceResistance 50
        $again = $plain, $given | ConvertTo-Csv | ConvertFrom-Csv | Measure-CoupledLineCrosstalk -Termination 75
        $again.SourceResistance | Should -Be 75, 50
        $again.Lossless | Should -Be $true, $false
    }

    It 'refuses a frequency past 100 GHz' {
        Assert-Refused { $pair | Invoke-FrequencySweep -Length 10 -From 0 -To 101GHz } OutOfRange 'To 101 GHz*100 GHz*'
    }
}

Describe 'Touchstone' {
    It 'is read by scikit-rf as version <Version>, <Format>, <PortOrder>' -Skip:(-not $python) -ForEach @(
        @{ Python = $python; Version = '1'; Format = 'RI'; PortOrder = 'Through12'; Paths = 'Reflection', 'Through', 'NearEnd', 'FarEnd' }
        @{ Python = $python; Version = '1'; Format = 'DB'; PortOrder = 'Through13'; Paths = 'Reflection', 'NearEnd', 'Through', 'FarEnd' }
        @{ Python = $python; Version = '2.0'; Format = 'MA'; PortOrder = 'Through12'; Paths = 'Reflection', 'Through', 'NearEnd', 'FarEnd' }
    ) {
        $rows = $pair | Invoke-FrequencySweep -Df 0.02 -Length 100mm -Termination 42.5 -From 0 -To 20GHz -Points 6
        $rows | Export-CoupledLineTouchstone pair.s4p -Version $Version -Format $Format -PortOrder $PortOrder
        $read = Read-Touchstone $Python pair.s4p
        $read.frequency | Should -Be $rows.Frequency
        $read.reference | Should -Be 42.5, 42.5, 42.5, 42.5
        foreach ($k in 0..5) {
            foreach ($port in 0..3) {
                # From the first port, and from the last with the order reversed.
                $expected = Get-Phasor $rows[$k] $Paths[$port]
                ([Numerics.Complex]::new($read.re[$k][$port][0], $read.im[$k][$port][0]) - $expected).Magnitude | Should -BeLessThan 1e-9
                ([Numerics.Complex]::new($read.re[$k][3 - $port][3], $read.im[$k][3 - $port][3]) - $expected).Magnitude | Should -BeLessThan 1e-9
            }
        }
    }

    It 'is ASCII, says its port order, and ends version 2.0 as that must' {
        $pair | Invoke-FrequencySweep -Length 10 -Frequency 1GHz | Export-CoupledLineTouchstone pair.s4p -Version 2.0
        $text = Get-Content pair.s4p -Raw
        $text | Should -Not -Match '[^\n -~]'
        $text | Should -Match '(?s)^! .*1 -> 2 and 3 -> 4.*\n\[Version\] 2\.0\n# Hz S RI R 50\n.*\n\[End\]\n$'
    }

    It 'writes a single trace as a two-port, also from CSV' -Skip:(-not $python) -ForEach @{ Python = $python } {
        $rows = $trace | Invoke-FrequencySweep -Df 0.02 -Length 100mm -From 0 -To 20GHz -Points 4
        $rows | Export-CoupledLineTouchstone typed.s2p
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Export-CoupledLineTouchstone stored.s2p
        Get-Content stored.s2p -Raw | Should -BeExactly (Get-Content typed.s2p -Raw)
        Get-Content typed.s2p | Where-Object { $_ -notmatch '^[!#]' } | ForEach-Object { (-split $_).Count } |
            Should -Be 9, 9, 9, 9
        $read = Read-Touchstone $Python typed.s2p
        $read.names | Should -Be 'trace, near end', 'trace, far end'
        foreach ($k in 0..3) {
            ((Get-Entry $read $k 2 2) - (Get-Phasor $rows[$k] Reflection)).Magnitude | Should -BeLessThan 1e-9
            ((Get-Entry $read $k 2 1) - (Get-Phasor $rows[$k] Through)).Magnitude | Should -BeLessThan 1e-9
        }
    }

    It 'gives a version 2.0 two-port its data order, and warns of a name for four ports' {
        $rows = $trace | Invoke-FrequencySweep -Length 10 -Frequency 1GHz
        (Invoke-Captured { $rows | Export-CoupledLineTouchstone one.s4p -Version 2.0 }).Warnings |
            Should -BeLike '*.s2p*'
        Get-Content one.s4p -Raw | Should -Match '\[Number of Ports\] 2\n\[Two-Port Data Order\] 21_12\n'
    }

    It 'describes plies, the foil and a mask that is absent between the traces' {
        $line = @{
            Width = 0.2; Gap = 0.15; Thickness = 0.035; SubstratePlies = '0.05mm 3 0.002 | 0.1mm 4.6 0.02'
            FoilRz = '5um'; MaskThickness = 0.02; MaskThicknessBetween = 0
        }
        Invoke-FrequencySweep @line -Length 10 -Frequency 1GHz | Export-CoupledLineTouchstone plies.s4p
        $header = Get-Content plies.s4p
        $header | Should -Contain '! SubstratePlies 0.05mm 3 0.002 | 0.1mm 4.6 0.02'
        $header | Should -Contain '! FoilRz 0.005 mm'
        $header | Should -Contain '! MaskThicknessBetween 0 mm'
    }

    It 'writes nothing for two designs, or frequencies that do not rise' {
        Assert-Refused { $pair | Invoke-SeparationSweep -Points 2 | Invoke-FrequencySweep -Length 10 -Frequency 1GHz -Lossless | Export-CoupledLineTouchstone no.s4p } ConflictingValues 'Row 2*another design*'
        Assert-Refused { $pair | Invoke-FrequencySweep -Length 10 -Frequency 2GHz, 1GHz | Export-CoupledLineTouchstone no.s4p } ConflictingValues 'Frequency 1 GHz*does not rise*'
        Assert-Refused { $pair | Export-CoupledLineTouchstone no.s4p } InvalidRow '*Invoke-FrequencySweep*'
        'no.s4p' | Should -Not -Exist
    }
}

Describe 'SPICE' {
    It 'has only comments and standard elements, whatever the name, and a subcircuit for each row' {
        $pair, $pair | Export-CoupledLineSpice two.lib -Length 100mm
        Get-Content two.lib | Where-Object { $_ } | Should -Match '^(\* [ -~]+|\.(SUBCKT|ENDS) [a-z][\w ]+|[TVEFR][\w =.+-]+)$'
        (Select-String '^\.SUBCKT (\w+)' two.lib).Matches | ForEach-Object { $_.Groups[1].Value } | Sort-Object -Unique | Should -HaveCount 2
    }

    It 'holds a single trace beside a pair, with our S-parameters' -Skip:$noSpice {
        $pair, $trace | ConvertTo-Csv | ConvertFrom-Csv | Export-CoupledLineSpice mixed.lib -Length 100mm
        $circuit = ".include mixed.lib`nX1 a b 0 single_line`nV1 s 0 DC 0 AC 2`nR1 s a 30`nR2 b 0 30"
        $table = Invoke-Spice $circuit 'ac lin 3 1e9 3e9' 'v(b)'
        $table | Should -HaveCount 3
        foreach ($line in $table) {
            $ours = $trace | Invoke-FrequencySweep -Length 100mm -Frequency $line[0] -Termination 30 -Lossless
            ([Numerics.Complex]::new($line[1], $line[2]) - (Get-Phasor $ours Through)).Magnitude |
                Should -BeLessThan 1e-6
        }
    }

    It 'runs 5 mm named <Name> at the step that the header gives' -Skip:$noSpice -ForEach @(
        @{ Name = 'GND'; Single = $false; Pins = 'a b c d 0 pair_GND' }
        @{ Name = 'temper'; Single = $true; Pins = 'a b 0 line_temper' }
    ) {
        ($Single ? $trace : $pair) | Export-CoupledLineSpice short.lib -Length 5mm -Name $Name
        $step = [double] (Select-String 'Largest safe time step: (\S+) s' short.lib).Matches.Groups[1].Value
        Assert-Near $step (0.005 * ($Single ? $trace.Delay : $pair.DelayOdd) / 2) 0.1
        $ends = "V1 s 0 PULSE(0 1 0 100p 100p 5n 10n)`nR1 s a 50`nR2 b 0 50`nR3 c 0 50`nR4 d 0 50"
        $table = Invoke-Spice ".include short.lib`nX1 $Pins`n$ends" "tran 100p 40n 0 $step" 'v(b)'
        Assert-Near $table[-1][0] 4e-8 1e-6
        Assert-Near ($table | ForEach-Object { $_[1] } | Measure-Object -Maximum).Maximum 0.5 0.01
    }

    It 'gives our S-parameters in an AC analysis' -Skip:$noSpice {
        $circuit = "$(Get-Subcircuit)`nV1 s 0 DC 0 AC 2`nR1 s a1 50`nR2 a2 0 50`nR3 b1 0 50`nR4 b2 0 50"
        $table = Invoke-Spice $circuit 'ac lin 5 1e9 5e9' 'v(a2) v(b1) v(b2)'
        $table | Should -HaveCount 5
        foreach ($line in $table) {
            $ours = $pair | Invoke-FrequencySweep -Length 100mm -Frequency $line[0] -Lossless
            foreach ($path in 0..2) {
                ([Numerics.Complex]::new($line[1 + 2 * $path], $line[2 + 2 * $path]) - (Get-Phasor $ours ('Through', 'NearEnd', 'FarEnd')[$path])).Magnitude | Should -BeLessThan 1e-6
            }
        }
    }

    It 'agrees with our waveforms for a mismatched source, as <Element>' -Skip:$noSpice -ForEach @(@{ Element = 'our subcircuit' }, @{ Element = 'the CPL element' }) {
        $c = $pair.Cs + $pair.Cm
        $line = $Element -like 'our*' ? (Get-Subcircuit) :
            "P1 a1 b1 0 a2 b2 0 pair`n.model pair CPL length=0.1 R=0 0 0 G=0 0 0 L=$($pair.Ls) $($pair.Lm) $($pair.Ls) C=$c $(-$pair.Cm) $c"
        $ours = $pair | Measure-CoupledLineCrosstalk -Length 100mm -RiseTime 200ps -SourceResistance 15 -Termination 75 -Lossless -Waveform
        $step = $ours[1].Time
        $table = Invoke-Spice "$line`nV1 s 0 PWL(0 0 2e-10 1)`nR1 s a1 15`nR2 a2 0 75`nR3 b1 0 75`nR4 b2 0 75" "tran $step 4e-9 0 1e-12`nlinearize" 'v(a1) v(a2) v(b1) v(b2)'
        $table.Count | Should -BeGreaterThan 1000
        $worst = foreach ($point in $table) {
            $sample = $ours[[Math]::Round($point[0] / $step)]
            [Math]::Abs($sample.Input - $point[1]), [Math]::Abs($sample.Through - $point[2]), [Math]::Abs($sample.NearEnd - $point[3]), [Math]::Abs($sample.FarEnd - $point[4])
        }
        $launched = ($pair | Measure-CoupledLineCrosstalk -Length 100mm -RiseTime 200ps -SourceResistance 15 -Termination 75).LaunchedStep
        ($worst | Measure-Object -Maximum).Maximum | Should -BeLessThan (0.01 * $launched)
    }
}
