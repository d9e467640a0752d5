BeforeDiscovery {
    $noSpice = -not (Get-Command ngspice -ErrorAction Ignore)

    # The first Python on the path need not be the one that the system's packages are for.
    $python = Get-Command python3, /usr/bin/python3 -All -ErrorAction Ignore |
        Where-Object { & $_ -c 'import skrf' *> $null; $LASTEXITCODE -eq 0 } | Select-Object -First 1 -ExpandProperty Source
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Push-Location $TestDrive
    $pair = Get-CoupledLineParameters @Bare -Name "2nd µ pair`n.end`r`n# GHz `"x`" $('long ' * 40)"

    function Get-Phasor($Row, [string] $Path) {
        [Numerics.Complex]::FromPolarCoordinates([Math]::Pow(10, $Row."${Path}Db" / 20), $Row."${Path}Deg" * [Math]::PI / 180)
    }

    # The columns that wrdata saves: the scale, then each vector.
    function Invoke-Spice([string] $Circuit, [string] $Analysis, [string] $Vectors) {
        "test`n$Circuit`n.control`nset wr_singlescale`n$Analysis`nwrdata out.txt $Vectors`nquit`n.endc`n.end" | Set-Content test.cir
        Remove-Item out.txt -ErrorAction Ignore
        $log = ngspice -b test.cir 2>&1
        'out.txt' | Should -Exist -Because "$log"
        Get-Content out.txt | ForEach-Object { , [double[]] (-split $_) }
    }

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
        $read = & $Python "$PSScriptRoot/read_touchstone.py" pair.s4p 2> $null | ConvertFrom-Json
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
