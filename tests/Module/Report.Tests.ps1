BeforeDiscovery { $browser = (Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore | Select-Object -First 1).Source }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Push-Location $TestDrive
    $WarningPreference = 'SilentlyContinue'
    $title = '<script>alert("x")</script> & ''co'''
    $pair = Get-CoupledLineParameters @Bare -Df 0.02 -Name $title
    $tolerances = @{ Width = '10%'; Height = '10%'; Permittivity = 0.2 }
    $Plies = '0.1mm 3 0.002 | 0.2mm 4.6 0.02'
    $everything = @(
        Invoke-SeparationSweep @Example -Model Walker, FieldSolver -From 80mil -To 400mil
        Import-CoupledLine "$Root/examples/designs.csv" | Invoke-SeparationSweep -Over Gap -From 0.005 -To 10 -Points 12 -Logarithmic
        Get-Reference pairs | Where-Object Name -In wide, slot, case11, case13 | Get-CoupledLineParameters
        $pair | Invoke-FrequencySweep -Length 100mm -From 0 -To 20GHz
        $pair | Invoke-FrequencySweep -Length 20mm -From 1kHz -To 100GHz -Logarithmic -Lossless
        $pair | Measure-CoupledLineCrosstalk -Length 100mm -RiseTime 200ps -SourceResistance 20 -Waveform
        $pair | Invoke-SeparationSweep -Points 8 | Measure-CoupledLineCrosstalk -Length 100mm -RiseTime 100ps
        $pair | Measure-CoupledLineTolerance -Tolerance $tolerances -Target 90 -Within 5%
        $pair | Measure-CoupledLineTolerance -Tolerance $tolerances -Sensitivity
        Measure-KiCadImpedance "$Root/examples/board.kicad_pcb" -Target @{ USB = 90; ETH = 100 } -Within 5%
        $trace = Find-CoupledLineGeometry -Z0 50 -SubstratePlies $Plies -Thickness 1oz -Name trace
        $trace | Invoke-CoupledLineSweep -Over Height -Value 0.1, 0.2, 0.3 |
            Invoke-CoupledLineSweep -Over Width -From 0.1 -To 0.5 -Points 9
        $trace | Invoke-FrequencySweep -Length 100mm -From 1GHz -To 10GHz -Points 5
        $trace | Measure-CoupledLineTolerance -Tolerance $tolerances -Samples 100
        $trace | Measure-CoupledLineTolerance -Tolerance $tolerances -Sensitivity
        $trace | Measure-BusCrosstalk -LaneGap 0.2, 0.3, 0.5 -Length 20mm -RiseTime 100ps
        $pair | Measure-BusCrosstalk -LaneGap 0.2 -Length 20mm -RiseTime 100ps -Waveform
        Get-CoupledLineMatrix @Stack -Width 0.1, 0.2 -Gap 0.1
    )
    $everything | Export-CoupledLineReport all.html -Title $title -ChartDirectory charts
}

AfterAll { Pop-Location }

Describe 'Export-CoupledLineReport' {
    It 'has a part for every kind of row' {
        $text = Get-Content all.html -Raw
        'Summary', 'Conclusions: Walker', 'Frequency response', 'Waveforms', 'Crosstalk', 'Tolerance of ZDiff', 'Sensitivity of ZDiff', '2 of 4 checks fail', 'L and C matrices' |
            ForEach-Object { $text | Should -Match $_ }
        'Tolerance of Z0', 'Sensitivity of Z0', 'Crosstalk between lanes', 'LaneGap \(mm\)', 'Waveforms of lanes',
        'Odd mode', 'Even mode', 'One trace', 'mm, εr 4.6' | ForEach-Object { $text | Should -Match $_ }
    }

    It 'writes each chart as an SVG file' {
        $files = Get-ChildItem charts
        $files | Should -HaveCount ([regex]::Matches((Get-Content all.html -Raw), '<svg[^>]*><title>(?!Cross-section)').Count)
        $files | ForEach-Object { ([xml] (Get-Content $_ -Raw)).DocumentElement.NamespaceURI | Should -Be 'http://www.w3.org/2000/svg' }
    }

    It 'is the same from rows that came through German CSV' {
        Use-Culture de-DE {
            $everything | Group-Object { $_.GetType().Name } -AsHashTable -AsString | ForEach-Object GetEnumerator | Sort-Object Key |
                ForEach-Object { $_.Value } -OutVariable ordered | Export-CoupledLineReport typed.html
            $ordered | ForEach-Object { $_ | ConvertTo-Csv | ConvertFrom-Csv } | Export-CoupledLineReport text.html
        }
        (Get-FileHash text.html).Hash | Should -Be (Get-FileHash typed.html).Hash
    }

    It 'owns up to rows that it could not read' {
        $result = Invoke-Captured { $pair, 'text', ($pair | Select-Object * -ExcludeProperty Thickness) | Export-CoupledLineReport some.html }
        $result.Errors.FullyQualifiedErrorId | Should -BeLike 'InvalidRow,*'
        Get-Content some.html -Raw | Should -BeLike '*2 of the rows given could not be read*'
    }

    It 'writes verdicts as JUnit test cases, typed or through CSV' {
        $checks = @($everything | Where-Object NetClass)
        $checks | Export-CoupledLineReport check.html -JUnitPath typed.xml
        $checks | ConvertTo-Csv | ConvertFrom-Csv | Export-CoupledLineReport check.html -JUnitPath text.xml
        Get-Content text.xml -Raw | Should -Be (Get-Content typed.xml -Raw)
        $suites = ([xml] (Get-Content typed.xml -Raw)).testsuites
        $suites.tests, $suites.failures, $suites.errors | Should -Be 4, 2, 0
        $failed = $suites.SelectNodes('//testcase[failure]')
        $failed.name | Should -Be ($checks | Where-Object Pass -EQ $false).Name
        $failed.classname | Should -BeLike 'board*'
        $failed.failure.message | Should -BeLike 'ZDiff is * its target of * The limit is ±5*'
        Get-Content check.html -Raw |
            Should -Match '(?s)2 of 4 checks fail.*class="failures".*<h2>Impedance check: board'
    }

    It 'lets no lost row look like a pass, and keeps names as text' {
        $row = $everything | Where-Object Pass | Select-Object -First 1 | ConvertTo-Csv | ConvertFrom-Csv
        $row.Name = "$title`v"
        $bad = $row.PSObject.Copy()
        $bad.Pass = 'perhaps'
        $row, $row, $bad | Export-CoupledLineReport lost.html -JUnitPath lost.xml -ErrorAction SilentlyContinue
        $suites = ([xml] (Get-Content lost.xml -Raw)).testsuites
        $suites.failures, $suites.errors | Should -Be 0, 1
        $suites.testsuite[0].testcase.name | Should -Be "$title`u{FFFD}", "$title`u{FFFD} (2)"
        Get-Content lost.html -Raw | Should -Not -Match 'All checks pass'
    }

    It 'holds the JUnit file to the rules of the report, and warns of one that checks nothing' {
        'kept' | Set-Content kept.xml
        { $pair | Export-CoupledLineReport new.html -JUnitPath kept.xml -NoClobber } | Should -Throw '*NoClobber*'
        { $pair | Export-CoupledLineReport new.html -JUnitPath none/a.xml } | Should -Throw '*does not exist*'
        { $pair | Export-CoupledLineReport new.html -JUnitPath new.html } | Should -Throw '*report itself*'
        $pair | Export-CoupledLineReport new.html -JUnitPath kept.xml -WhatIf
        Get-Content kept.xml | Should -Be 'kept'
        'new.html' | Should -Not -Exist
        $pair | Export-CoupledLineReport new.html -JUnitPath kept.xml -WarningVariable told
        $told | Should -BeLike 'No row has a verdict*'
    }

    It 'has no label overlapping or cut off on a desktop, a phone or paper' -Skip:(-not $browser) -ForEach @(@{ Browser = $browser }) {
        $report = Get-Content all.html -Raw
        $frames = @(
            @{ Title = 'desktop'; Width = 1280; Html = $report }
            @{ Title = 'phone'; Width = 360; Html = $report }
            @{ Title = 'A4'; Width = 688; Html = $report -replace '@media screen', '@media speech' -replace '@media print', '@media all' }
        ).ForEach{ "<iframe title='$($_.Title)' width='$($_.Width)' srcdoc=`"$([Net.WebUtility]::HtmlEncode($_.Html))`"></iframe>" }
        "<meta charset='utf-8'><script>$(Get-Content "$PSScriptRoot/layout-check.js" -Raw)</script>$frames" | Set-Content frames.html

        $options = @(
            '--headless', '--disable-gpu', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync', '--hide-scrollbars'
            "--user-data-dir=$TestDrive/browser"
            if ($IsLinux -and (id -u) -eq 0) { '--no-sandbox' }
        )
        $page = & $Browser @options --dump-dom "file://$TestDrive/frames.html" 2> $null
        $result = [Net.WebUtility]::HtmlDecode([regex]::Match("$page", '<body>(.*)</body>').Groups[1].Value) | ConvertFrom-Json
        $result.faults | Should -BeNullOrEmpty
        $result.labels | Should -BeGreaterThan 1000
        $result.title | Should -Be $title

        & $Browser @options "--print-to-pdf=$TestDrive/all.pdf" "file://$TestDrive/all.html" *> $null
        (Get-Item all.pdf).Length | Should -BeGreaterThan 100kb
    }
}
